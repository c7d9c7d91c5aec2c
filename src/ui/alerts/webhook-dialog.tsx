import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { ALERT_EVENTS, type AlertEvent, WEBHOOK_FORMATS } from "../../alert-events";
import { api } from "../data/api";
import { Checklist } from "../kit/checklist";
import { FormDialog } from "../kit/dialog";
import { InputField, SelectField } from "../kit/field";
import { EVENT_LABELS, FORMAT_LABELS } from "./labels";
import { SigningSecretDialog } from "./signing-secret-dialog";
import type { Webhook } from "./types";

const EVENT_OPTIONS = ALERT_EVENTS.map((value) => ({ value, label: EVENT_LABELS[value] }));

/** Edits `webhook`, or without one, adds one. */
export function WebhookDialog({ webhook, onClose }: { webhook?: Webhook; onClose: () => void }): ReactNode {
  const [events, setEvents] = useState<AlertEvent[]>(webhook?.events ?? [...ALERT_EVENTS]);
  const saving = useMutation({
    /** Resolves to a new signing secret, if the receiver has a use for it. */
    async mutationFn(form: FormData): Promise<string | null> {
      if (events.length === 0) throw new Error("Choose at least one event.");
      const url = String(form.get("url")).trim();
      const settings = {
        name: String(form.get("name")).trim() || undefined,
        format: WEBHOOK_FORMATS.find((format) => format === form.get("format")),
        events: events.length === ALERT_EVENTS.length ? null : events,
      };
      if (webhook) {
        await api.webhooks.update.mutate({ id: webhook.id, url: url || undefined, ...settings });
        return null;
      }
      const { format, secret } = await api.webhooks.create.mutate({ url, ...settings });
      return format === "json" ? secret : null;
    },
    onSuccess(secret) {
      if (secret) return;
      toast.success("The webhook was saved. Press Test to try it.");
      onClose();
    },
  });
  if (saving.data) return <SigningSecretDialog secret={saving.data} onClose={onClose} />;
  return (
    <FormDialog
      title={webhook ? `Edit “${webhook.name}”` : "Add a webhook"}
      description="The URL is encrypted in the vault, and is not shown again."
      submitLabel="Save webhook"
      busy={saving.isPending}
      error={saving.error?.message}
      onSubmit={saving.mutate}
      onClose={onClose}
    >
      <InputField
        label="URL"
        name="url"
        inputMode="url"
        required={!webhook}
        placeholder={webhook ? `${webhook.host}/${webhook.hint}` : "https://hooks.slack.com/services/…"}
        hint={webhook && "Leave it empty to keep the present one."}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField
          label="Name"
          name="name"
          maxLength={100}
          defaultValue={webhook?.name}
          placeholder="Optional"
        />
        <SelectField label="Format" name="format" defaultValue={webhook?.format}>
          {!webhook && <option value="">Tell from the URL</option>}
          {WEBHOOK_FORMATS.map((format) => (
            <option key={format} value={format}>
              {FORMAT_LABELS[format]}
            </option>
          ))}
        </SelectField>
      </div>
      <Checklist
        label="Events"
        hint="Each is sent once, however many requests run into it."
        options={EVENT_OPTIONS}
        chosen={events}
        onChange={setEvents}
      />
    </FormDialog>
  );
}
