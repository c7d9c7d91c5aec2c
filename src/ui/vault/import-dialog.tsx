import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { formatCount } from "../../format";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { FormDialog } from "../kit/dialog";
import { fileAsBase64 } from "../kit/file-as-base64";
import { FilePicker } from "../kit/file-picker";
import { type FoundKey, ImportPreview } from "./import-preview";

const countNew = (found: FoundKey[] = []): number => found.filter(({ skipped }) => !skipped).length;

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [text, setText] = useState("");
  const adding = useMutation({
    mutationFn: (content: { text: string } | { base64: string }) => api.keys.import.mutate(content),
    onSuccess: ({ items }) => {
      toast.success(`Added ${formatCount(countNew(items), "key")} to the vault.`);
      onClose();
    },
  });
  const preview = useMutation({
    mutationFn: async (source: string | File) => {
      const content =
        typeof source === "string" ? { text: source } : { base64: await fileAsBase64(source, "a .env file") };
      return { content, ...(await api.keys.import.mutate({ ...content, dryRun: true })) };
    },
    onMutate: () => adding.reset(),
  });
  const fresh = countNew(preview.data?.items);
  const fileName = preview.variables instanceof File && preview.variables.name;

  return (
    <FormDialog
      title="Import keys from a .env file"
      description="You see what was found before anything is added. The file’s other lines are not kept."
      submitLabel={fresh > 0 ? `Add ${formatCount(fresh, "key")}` : "Preview"}
      busy={preview.isPending || adding.isPending}
      error={(adding.error ?? preview.error)?.message}
      onSubmit={() =>
        preview.data && fresh > 0
          ? adding.mutate(preview.data.content)
          : preview.mutate(preview.variables ?? text)
      }
      onClose={onClose}
    >
      <FilePicker
        chosen={fileName}
        onChoose={(file) => {
          setText("");
          preview.mutate(file);
        }}
      />
      {/* Pasted secrets leave the screen once they have been read. */}
      <label hidden={fresh > 0} className="flex flex-col gap-1.5 text-[13px] font-medium">
        Or paste its lines
        <textarea
          rows={5}
          required={!fileName}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          placeholder={"OPENAI_API_KEY=…\nANTHROPIC_API_KEY=…"}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            preview.reset();
          }}
          className="resize-none rounded-md border border-line-strong bg-surface px-2.5 py-2 font-mono text-base font-normal shadow-xs placeholder:text-muted/70 focus-visible:-outline-offset-1 md:text-[13px]"
        />
      </label>
      <div aria-live="polite" className="empty:-mt-4">
        {preview.data && <ImportPreview found={preview.data.items} />}
      </div>
      {fresh > 0 && !fileName && (
        <Button className="self-start" onClick={() => preview.reset()}>
          Change the pasted lines
        </Button>
      )}
    </FormDialog>
  );
}
