import { FileUp } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  /** The name of the file that was chosen. */
  chosen: string | false | undefined;
  onChoose: (file: File) => void;
}

export function FilePicker({ chosen, onChoose }: Props): ReactNode {
  return (
    <label className="relative flex min-h-16 shrink-0 items-center justify-center gap-2 rounded-md border border-dashed border-line-strong px-3 text-[13px] font-medium wrap-anywhere hover:bg-subtle has-focus-visible:outline-2">
      <FileUp className="size-4 shrink-0 text-muted" />
      {chosen || "Choose a file, or drop it here"}
      <input
        type="file"
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (!file) return;
          onChoose(file);
          // Otherwise choosing the same file again, once it is mended, would do nothing.
          target.value = "";
        }}
      />
    </label>
  );
}
