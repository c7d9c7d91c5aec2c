import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Token } from "../data/api";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EditTokenDialog } from "./edit-token-dialog";

export function EditButton({ token, label }: { token: Token; label: string }): ReactNode {
  const [editing, setEditing] = useState(false);
  if (token.status === "killed") return null;
  return (
    <>
      <Allowed to="build">
        <Button aria-label={label} onClick={() => setEditing(true)}>
          <Pencil />
          Edit
        </Button>
      </Allowed>
      {editing && <EditTokenDialog token={token} onClose={() => setEditing(false)} />}
    </>
  );
}
