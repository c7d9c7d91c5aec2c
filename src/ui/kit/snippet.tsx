import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

interface Props {
  /** Where the text goes, such as a file's name. */
  place: string;
  text: string;
  /** The text as it is on screen, where its token may be masked. */
  shown: string;
  copyLabel: string;
  onCopied: () => void;
}

export function Snippet({ place, text, shown, copyLabel, onCopied }: Props): ReactNode {
  return (
    <div className="rounded-lg border bg-page">
      <div className="flex items-center justify-between border-b p-1.5 pl-3">
        <span className="min-w-0 text-xs text-muted wrap-anywhere">{place}</span>
        <CopyButton label={copyLabel} text={text} onCopied={onCopied} />
      </div>
      <pre className="p-3 text-xs/5 whitespace-pre-wrap wrap-anywhere">{shown}</pre>
    </div>
  );
}
