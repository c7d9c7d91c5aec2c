import type { ReactNode } from "react";
import { api } from "../data/api";
import { ConfirmDialog } from "../kit/confirm-dialog";
import type { KeyDialogProps } from "./update-key-dialog";

export function DeleteKeyDialog({ vaultKey: { id, label, status }, onClose }: KeyDialogProps): ReactNode {
  const effect =
    status === "killed"
      ? "It leaves this list."
      : "Its secret is erased, and no token can use it again. It stays valid at the provider until you revoke it there.";
  return (
    <ConfirmDialog
      title={`Delete the key “${label}”?`}
      description={`${effect} Its past requests stay in the log.`}
      confirmLabel="Delete key"
      action={() => api.keys.delete.mutate({ id })}
      doneMessage={() => `“${label}” was deleted.`}
      onClose={onClose}
    />
  );
}
