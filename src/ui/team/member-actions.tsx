import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAccess, useMay } from "../data/access";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { FormDialog } from "../kit/dialog";
import { KillButton } from "../kit/kill-button";
import { draftOf, type Member, MemberFields, memberInput } from "./member-fields";

export function MemberActions({ member }: { member: Member }): ReactNode {
  const { id, name, role, founder } = member;
  const isSelf = useAccess().memberId === id;
  const manages = useMay(role === "owner" ? "own" : "administer");
  const [editing, setEditing] = useState(false);
  return (
    <div className="flex justify-end gap-2">
      {manages && (
        <Button aria-label={`Edit ${name}`} onClick={() => setEditing(true)}>
          Edit
        </Button>
      )}
      {isSelf && !founder && (
        <KillButton
          question="Leave this workspace?"
          consequence="Your tokens and management keys in it end at once. Coming back takes a new invitation."
          confirmLabel="Leave workspace"
          doneMessage="You have left."
          kill={() => api.members.leave.mutate({}).then(() => location.assign("/start"))}
        >
          Leave
        </KillButton>
      )}
      {manages && !isSelf && !founder && (
        <KillButton
          question={`Remove ${name}?`}
          consequence="Their tokens and management keys are killed, their open requests end within a second, and they are signed out of this workspace. This cannot be undone."
          confirmLabel="Remove member"
          doneMessage={`${name} was removed.`}
          kill={() => api.members.remove.mutate({ id })}
        >
          Remove
        </KillButton>
      )}
      {editing && <EditDialog member={member} isSelf={isSelf} onClose={() => setEditing(false)} />}
    </div>
  );
}

function EditDialog({
  member,
  isSelf,
  onClose,
}: {
  member: Member;
  isSelf: boolean;
  onClose: () => void;
}): ReactNode {
  const [draft, setDraft] = useState(() => draftOf(member));
  const saving = useMutation({
    mutationFn: () => api.members.update.mutate({ id: member.id, ...memberInput(draft) }),
    // The frame of the page was drawn for the old role.
    onSuccess: ({ role }) => (isSelf && role !== member.role ? location.reload() : onClose()),
  });
  return (
    <FormDialog
      title="Edit member"
      description="A change applies to their next call. A viewer’s tokens are paused."
      submitLabel="Save"
      busy={saving.isPending}
      error={saving.error?.message}
      onSubmit={() => saving.mutate()}
      onClose={onClose}
    >
      <MemberFields draft={draft} onChange={setDraft} nameAlone={member.founder} />
    </FormDialog>
  );
}
