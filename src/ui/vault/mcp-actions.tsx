import { List, Pencil, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, type McpServer } from "../data/api";
import { Button } from "../kit/button";
import { ConfirmDialog } from "../kit/confirm-dialog";
import { Menu } from "../kit/menu";
import { McpServerDialog } from "./mcp-server-dialog";
import { McpToolsDialog } from "./mcp-tools-dialog";

const DIALOGS = { tools: McpToolsDialog, edit: McpServerDialog, delete: DeleteDialog };

export function McpActions({ server }: { server: McpServer }): ReactNode {
  const router = useRouter();
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const Dialog = dialog && DIALOGS[dialog];
  return (
    <div className="flex justify-end gap-1.5">
      <Button onClick={() => setDialog("tools")}>List tools</Button>
      <Menu
        label={`More actions for ${server.name}`}
        items={[
          { label: "Edit", icon: Pencil, onSelect: () => setDialog("edit") },
          { label: "View requests", icon: List, onSelect: () => router.push(`/requests?keyId=${server.id}`) },
          { label: "Delete", icon: Trash2, danger: true, onSelect: () => setDialog("delete") },
        ]}
      />
      {Dialog && <Dialog server={server} onClose={() => setDialog(undefined)} />}
    </div>
  );
}

function DeleteDialog({
  server: { id, name },
  onClose,
}: {
  server: McpServer;
  onClose: () => void;
}): ReactNode {
  return (
    <ConfirmDialog
      title={`Delete the MCP server “${name}”?`}
      description="Its open calls end within a second, and its secret is erased. Tokens keep listing its name, and would get a new server of that name."
      confirmLabel="Delete server"
      action={() => api.mcpServers.delete.mutate({ id })}
      doneMessage={() => `The MCP server “${name}” was deleted.`}
      onClose={onClose}
    />
  );
}
