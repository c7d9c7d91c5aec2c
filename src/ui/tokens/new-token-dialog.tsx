import { type ReactNode, useState } from "react";
import { ENVIRONMENT, SHIPPED_AGENTS } from "../../agents/shipped";
import type { Setup } from "../agents/types";
import { SecretDialog } from "../kit/secret-dialog";
import { type NewToken, TokenReveal } from "./token-reveal";

interface Props {
  made: NewToken;
  /** The entry that it was made from. */
  agent?: Setup;
  onClose: () => void;
}

export function NewTokenDialog({ made, agent, onClose }: Props): ReactNode {
  const firstClient = agent ?? SHIPPED_AGENTS.find(({ id }) => id === made.agentId) ?? ENVIRONMENT;
  const [copied, setCopied] = useState(false);
  return (
    <SecretDialog noun="token" remedy="rotate its secret" copied={copied} onClose={onClose}>
      <TokenReveal made={made} firstClient={firstClient} onCopied={() => setCopied(true)} />
    </SecretDialog>
  );
}
