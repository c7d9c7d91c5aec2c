import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { fillSnippet, type SnippetValues } from "../../agents/snippet";
import { Snippet } from "../kit/snippet";
import type { Setup } from "./types";

interface Props {
  agent: Setup;
  values: SnippetValues;
  /** What stands for the token on screen. */
  shown?: string;
  onSecretCopied?: () => void;
}

/** An agent's set-up, each text under the place where it goes. */
export function Snippets({ agent, values, shown = values.token, onSecretCopied }: Props): ReactNode {
  const parts = [...agent.extras, agent];
  return (
    <>
      {agent.source === "others" && (
        <p role="note" className="flex gap-2 rounded-lg border border-line-strong bg-subtle p-3 text-[13px]">
          <TriangleAlert className="mt-0.5 size-4 shrink-0" />
          <span className="min-w-0 wrap-anywhere">
            Written by <bdi className="font-medium">{agent.authorName}</bdi>, in another workspace. Nobody has
            checked it. Read every line before you run it: it gets your token, and can do whatever your shell
            can.
          </span>
        </p>
      )}
      {parts.map(({ place, snippet }, index) => {
        const text = fillSnippet(snippet, values);
        return (
          <Snippet
            key={`${agent.id} ${index}`}
            place={place}
            text={text}
            shown={fillSnippet(snippet, { ...values, token: shown })}
            copyLabel={parts.length > 1 ? `Copy snippet: ${place}` : "Copy snippet"}
            onCopied={() => text.includes(values.token) && onSecretCopied?.()}
          />
        );
      })}
    </>
  );
}
