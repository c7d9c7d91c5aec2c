import type { ReactNode } from "react";
import { readField, SecretField } from "./key-fields";
import { type KeyDialogProps, UpdateKeyDialog } from "./update-key-dialog";

export function ReplaceSecretDialog(props: KeyDialogProps): ReactNode {
  return (
    <UpdateKeyDialog
      {...props}
      title={`Replace the secret of “${props.vaultKey.label}”`}
      description="Tokens go on working, with the new secret. The old one stays valid at the provider until you revoke it there."
      submitLabel="Replace secret"
      readChange={(form) => ({ secret: readField(form, "secret") })}
    >
      <SecretField provider={props.vaultKey.provider} />
    </UpdateKeyDialog>
  );
}
