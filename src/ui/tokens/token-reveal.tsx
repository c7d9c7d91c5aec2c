import { type ReactNode, useState } from "react";
import type { Setup } from "../agents/types";
import type { Outputs } from "../data/api";
import { masked, Secret } from "../kit/secret";
import { SnippetPicker } from "./snippet-picker";

export type NewToken = Outputs["tokens"]["create"];

interface Props {
  made: NewToken;
  firstClient: Setup;
  onCopied?: () => void;
}

/** The one time that a token can be read. Its snippets are masked for as long as it is. */
export function TokenReveal({ made, firstClient, onCopied }: Props): ReactNode {
  const [revealed, setRevealed] = useState(false);
  const [copied, setCopied] = useState(false);
  const shown = revealed ? made.token : masked(made.token);
  const markCopied = (): void => {
    setCopied(true);
    onCopied?.();
  };

  return (
    <div className="flex flex-col gap-4">
      <Secret
        noun="token"
        secret={made.token}
        revealed={revealed}
        onReveal={setRevealed}
        copied={copied}
        onCopied={markCopied}
      />
      <SnippetPicker made={made} shown={shown} firstClient={firstClient} onSecretCopied={markCopied} />
    </div>
  );
}
