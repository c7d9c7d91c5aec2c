import type { ReactNode } from "react";
import { api, type Outputs } from "../data/api";
import { useList } from "../data/lists";
import { KillButton } from "../kit/kill-button";
import { PagedTable } from "../kit/paged-table";
import type { Column } from "../kit/table";
import { Time } from "../kit/time";
import { ROLE_LABELS } from "./role-labels";

const COLUMNS: Column<Outputs["invites"]["list"]["items"][number]>[] = [
  {
    header: "For",
    className: "",
    cell: ({ name }) => (
      <div title={name} className="truncate text-sm font-medium">
        {name}
      </div>
    ),
  },
  { header: "Role", className: "max-lg:text-right lg:w-26", cell: ({ role }) => ROLE_LABELS[role].label },
  {
    header: "Link",
    className: "text-muted lg:w-[32%]",
    cell: ({ expiresAt }) => (
      <>
        Expires <Time at={expiresAt} />
      </>
    ),
  },
  {
    header: "Actions",
    className: "text-right lg:w-44",
    cell: ({ id, name }) => (
      <KillButton
        question={`Withdraw the invitation for ${name}?`}
        consequence="Its link stops working."
        confirmLabel="Withdraw it"
        doneMessage="The invitation was withdrawn."
        kill={() => api.invites.delete.mutate({ id })}
      >
        Withdraw
      </KillButton>
    ),
  },
];

export function OpenInvites(): ReactNode {
  const invites = useList(["invites"], (cursor) => api.invites.list.query({ cursor }));
  if (!invites.data?.length) return null;
  return (
    <section aria-label="Open invitations" className="space-y-3">
      <h2 className="font-semibold tracking-tight">Open invitations</h2>
      <PagedTable label="invitations" list={invites} columns={COLUMNS} empty={null} />
    </section>
  );
}
