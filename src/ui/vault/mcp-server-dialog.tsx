import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { api, type McpServer } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { Checkbox, InputField } from "../kit/field";

/** Adds a server, or edits the one that it is given. */
export function McpServerDialog({ server, onClose }: { server?: McpServer; onClose: () => void }): ReactNode {
  const [removing, setRemoving] = useState(false);
  const saving = useMutation({
    mutationFn: (form: FormData) => {
      const typed = (name: string): string => String(form.get(name) ?? "");
      const fields = {
        url: typed("url"),
        header: typed("header") || "authorization",
        secret: removing ? null : typed("secret") || undefined,
      };
      return server
        ? api.mcpServers.update.mutate({ id: server.id, ...fields })
        : api.mcpServers.create.mutate({ name: typed("name"), ...fields });
    },
    onSuccess: ({ name }) => {
      toast.success(`“${name}” was saved.`);
      onClose();
    },
  });
  return (
    <FormDialog
      title={server ? `Edit “${server.name}”` : "Add an MCP server"}
      description="Its secret is encrypted, sent to this URL alone, and never shown again."
      submitLabel="Save server"
      busy={saving.isPending}
      error={saving.error?.message}
      onSubmit={saving.mutate}
      onClose={onClose}
    >
      {!server && (
        <InputField
          label="Name"
          name="name"
          required
          maxLength={64}
          placeholder="github"
          hint="Agents reach it at /api/mcp/ and this name, which cannot be changed."
        />
      )}
      <InputField
        label="URL"
        name="url"
        type="url"
        required
        placeholder="https://mcp.example.com/mcp"
        hint="Its streamable HTTP endpoint. This is not kept secret."
        defaultValue={server?.url}
      />
      {!removing && (
        <InputField
          label="Secret"
          name="secret"
          type="password"
          autoComplete="new-password"
          placeholder={server?.hint ?? "None"}
          hint={server?.hint && "Leave it blank to keep it. A new URL or header needs it again."}
        />
      )}
      {server?.hint && (
        <Checkbox checked={removing} onChange={({ target }) => setRemoving(target.checked)}>
          Remove the secret
        </Checkbox>
      )}
      <InputField
        label="Header"
        name="header"
        placeholder="Authorization"
        hint="In Authorization the secret follows Bearer. Any other header gets it as it is."
        defaultValue={server?.header}
      />
    </FormDialog>
  );
}
