import { FileUp } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { decodeText } from "../../decode-text";

const LARGEST_FILE = 32_000;

const FORMS = {
  bedrock: {
    placeholder: "AWS_ACCESS_KEY_ID=…\nAWS_SECRET_ACCESS_KEY=…",
    hint: "A Bedrock API key, or an access key as variables, JSON, a profile or the console’s CSV file.",
  },
  vertex: {
    placeholder: '{\n  "type": "service_account",\n  "project_id": …',
    hint: "The JSON key file of a service account that has the Vertex AI User role.",
  },
};

/** A secret of several lines, pasted or read from a file. */
export function CredentialsField({
  provider,
  hint,
}: {
  provider: keyof typeof FORMS;
  hint?: string;
}): ReactNode {
  const id = useId();
  const [text, setText] = useState("");
  const [note, setNote] = useState<{ text: string; failed: boolean }>();

  async function read(file: File): Promise<void> {
    const bytes = file.size > LARGEST_FILE ? undefined : await file.arrayBuffer().catch(() => undefined);
    const content = bytes && decodeText(new Uint8Array(bytes));
    if (content) setText(content);
    const problem = `${file.name} is not a credentials file, which is a few kilobytes of text. Choose another.`;
    setNote({ text: content ? `Read from ${file.name}.` : problem, failed: !content });
  }

  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <div className="flex items-center justify-between text-[13px] font-medium">
        <label htmlFor={id}>Secret</label>
        <label className="flex min-h-6 cursor-pointer items-center gap-1.5 rounded-sm hover:underline has-focus-visible:outline-2">
          <FileUp className="size-4 text-muted" />
          Choose a file
          <input
            type="file"
            className="sr-only"
            onChange={({ target }) => {
              const file = target.files?.[0];
              if (file) void read(file);
              target.value = "";
            }}
          />
        </label>
      </div>
      <textarea
        id={id}
        name="secret"
        rows={4}
        required
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        aria-describedby={`${id}-hint`}
        placeholder={FORMS[provider].placeholder}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setNote(undefined);
        }}
        className={`resize-none rounded-md border border-line-strong bg-surface px-2.5 py-2 font-mono text-base shadow-xs placeholder:text-muted/70 focus-visible:-outline-offset-1 md:text-[13px] ${text && "[-webkit-text-security:disc]"}`}
      />
      <p
        id={`${id}-hint`}
        aria-live="polite"
        className={`text-xs wrap-anywhere ${note?.failed ? "text-danger" : "text-muted"}`}
      >
        {note?.text ?? hint ?? FORMS[provider].hint}
      </p>
    </div>
  );
}
