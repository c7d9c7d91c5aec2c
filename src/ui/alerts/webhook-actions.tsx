import { useMutation } from "@tanstack/react-query";
import { Pencil, Power, PowerOff, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { ConfirmDialog } from "../kit/confirm-dialog";
import { Menu } from "../kit/menu";
import type { Webhook } from "./types";
import { WebhookDialog } from "./webhook-dialog";

export function WebhookActions({ webhook }: { webhook: Webhook }): ReactNode {
  const { id, name, status } = webhook;
  const [dialog, setDialog] = useState<"edit" | "delete">();
  const close = (): void => setDialog(undefined);
  const onError = (error: Error): void => void toast.error(error.message);
  const testing = useMutation({
    mutationFn: () => api.webhooks.test.mutate({ id }),
    onSuccess: ({ ok, message }) => toast[ok ? "success" : "error"](name, { description: message }),
    onError,
  });
  const switching = useMutation({
    mutationFn: () => api.webhooks.update.mutate({ id, disabled: status === "active" }),
    onError,
  });
  const toggle =
    status === "active" ? { label: "Disable", icon: PowerOff } : { label: "Enable", icon: Power };
  return (
    <div className="flex justify-end gap-1.5">
      <Button busy={testing.isPending} onClick={() => testing.mutate()}>
        Test
      </Button>
      <Menu
        label={`More actions for ${name}`}
        items={[
          { label: "Edit", icon: Pencil, onSelect: () => setDialog("edit") },
          { ...toggle, onSelect: () => switching.mutate() },
          { label: "Delete", icon: Trash2, danger: true, onSelect: () => setDialog("delete") },
        ]}
      />
      {dialog === "edit" && <WebhookDialog webhook={webhook} onClose={close} />}
      {dialog === "delete" && <DeleteDialog webhook={webhook} onClose={close} />}
    </div>
  );
}

function DeleteDialog({ webhook, onClose }: { webhook: Webhook; onClose: () => void }): ReactNode {
  return (
    <ConfirmDialog
      title={`Delete the webhook “${webhook.name}”?`}
      description="Its URL, its signing secret and its deliveries are erased, with any that are still to be sent."
      confirmLabel="Delete webhook"
      action={() => api.webhooks.delete.mutate({ id: webhook.id })}
      onClose={onClose}
    />
  );
}
