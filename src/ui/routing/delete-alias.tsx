import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { api } from "../data/api";
import { AlertDialog } from "../kit/alert-dialog";
import { Button } from "../kit/button";
import type { Alias } from "./types";

export function DeleteAlias({ alias }: { alias: Alias }): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button variant="ghost" aria-label={`Delete ${alias.name}`} onClick={() => setAsking(true)}>
        <Trash2 />
      </Button>
      {asking && <Confirmation alias={alias} onClose={() => setAsking(false)} />}
    </>
  );
}

function Confirmation({ alias: { id, name }, onClose }: { alias: Alias; onClose: () => void }): ReactNode {
  const deleting = useMutation({
    mutationFn: () => api.aliases.delete.mutate({ id }),
    onSuccess: () => {
      toast.success(`The alias ${name} was deleted.`);
      onClose();
    },
  });
  return (
    <AlertDialog
      title={`Delete ${name}?`}
      description="Agents that ask for this name are refused from then on, unless it is also a real model’s."
      error={deleting.error?.message}
      onCancel={onClose}
    >
      <Button variant="danger" busy={deleting.isPending} onClick={() => deleting.mutate()}>
        Delete alias
      </Button>
    </AlertDialog>
  );
}
