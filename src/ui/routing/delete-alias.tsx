import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { ConfirmDialog } from "../kit/confirm-dialog";
import type { Alias } from "./types";

export function DeleteAlias({ alias: { id, name } }: { alias: Alias }): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button variant="ghost" aria-label={`Delete ${name}`} onClick={() => setAsking(true)}>
        <Trash2 />
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Delete ${name}?`}
          description="Agents that ask for this name are refused from then on, unless it is also a real model’s."
          confirmLabel="Delete alias"
          action={() => api.aliases.delete.mutate({ id })}
          doneMessage={() => `The alias ${name} was deleted.`}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
