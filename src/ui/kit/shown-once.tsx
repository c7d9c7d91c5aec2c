import { type ReactNode, useState } from "react";
import { Secret } from "./secret";
import { SecretDialog } from "./secret-dialog";

interface Props {
  noun: string;
  secret: string;
  remedy: string;
  onClose: () => void;
  /** What to do with it. */
  children: ReactNode;
}

/** A dialog that holds one secret and a note. */
export function ShownOnce({ noun, secret, remedy, onClose, children }: Props): ReactNode {
  const [revealed, setRevealed] = useState(false);
  const [copied, setCopied] = useState(false);
  return (
    <SecretDialog noun={noun} remedy={remedy} copied={copied} onClose={onClose}>
      <Secret
        noun={noun}
        secret={secret}
        revealed={revealed}
        onReveal={setRevealed}
        copied={copied}
        onCopied={() => setCopied(true)}
      />
      <p className="text-[13px] wrap-anywhere text-muted">{children}</p>
    </SecretDialog>
  );
}
