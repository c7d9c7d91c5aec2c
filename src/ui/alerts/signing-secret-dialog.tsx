import { type ReactNode, useState } from "react";
import { Secret } from "../kit/secret";
import { SecretDialog } from "../kit/secret-dialog";

export function SigningSecretDialog({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  const [revealed, setRevealed] = useState(false);
  const [copied, setCopied] = useState(false);
  const shown = { secret, revealed, copied, onReveal: setRevealed, onCopied: () => setCopied(true) };
  return (
    <SecretDialog
      noun="signing secret"
      description="Copy it now. It is not shown again."
      remedy="add the webhook again"
      copied={copied}
      onClose={onClose}
    >
      <Secret noun="secret" {...shown} />
      <p className="text-[13px] text-muted">
        Give it to a Standard Webhooks library on your server, to check that an alert came from Boltvault.
      </p>
    </SecretDialog>
  );
}
