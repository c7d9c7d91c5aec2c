import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { ShownOnce } from "../kit/shown-once";
import { MemberFields, memberInput, NEWCOMER } from "./member-fields";

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [draft, setDraft] = useState(NEWCOMER);
  const inviting = useMutation({ mutationFn: () => api.invites.create.mutate(memberInput(draft)) });
  if (inviting.data) {
    return (
      <ShownOnce noun="link" secret={inviting.data.link} remedy="invite them again" onClose={onClose}>
        Send it to {inviting.data.name} yourself. It works once, for seven days, for whoever opens it.
      </ShownOnce>
    );
  }
  return (
    <FormDialog
      title="Invite someone"
      description="Their budget covers all of their tokens together."
      submitLabel="Make the link"
      busy={inviting.isPending}
      error={inviting.error?.message}
      onSubmit={() => inviting.mutate()}
      onClose={onClose}
    >
      <MemberFields draft={draft} onChange={setDraft} />
    </FormDialog>
  );
}
