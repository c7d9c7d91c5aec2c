"use client";

import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAccess } from "../data/access";
import { api } from "../data/api";
import { useList } from "../data/lists";
import { useLive } from "../data/live";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import type { Column } from "../kit/table";
import { Spend } from "../tokens/spend";
import { InviteDialog } from "./invite-dialog";
import { MemberActions } from "./member-actions";
import type { Member } from "./member-fields";
import { OpenInvites } from "./open-invites";
import { ROLE_LABELS } from "./role-labels";

const COLUMNS: Column<Member>[] = [
  { header: "Member", className: "", cell: (member) => <Name member={member} /> },
  { header: "Role", className: "max-lg:text-right lg:w-26", cell: ({ role }) => ROLE_LABELS[role].label },
  {
    header: "Spend",
    className: "col-span-2 empty:max-lg:hidden lg:w-[32%]",
    cell: ({ spend, role }) =>
      spend &&
      (role === "viewer" && spend.spentUsd === 0 ? (
        <span className="text-muted">Cannot spend</span>
      ) : (
        <Spend token={spend} />
      )),
  },
  {
    header: "Actions",
    className: "col-span-2 text-right max-lg:not-has-[button]:hidden lg:w-44",
    cell: (member) => <MemberActions member={member} />,
  },
];

export function TeamPage(): ReactNode {
  const members = useList(["members"], (cursor) => api.members.list.query({ cursor }), useLive(5000));
  const [inviting, setInviting] = useState(false);
  return (
    <>
      <PageHeader title="Team" text="Who is in this workspace, and what their tokens have spent.">
        <Allowed to="administer">
          <Button variant="primary" onClick={() => setInviting(true)}>
            <UserPlus />
            Invite
          </Button>
        </Allowed>
      </PageHeader>
      <div className="space-y-6">
        <PagedTable label="members" list={members} columns={COLUMNS} empty={null} />
        <Allowed to="administer">
          <OpenInvites />
        </Allowed>
      </div>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </>
  );
}

function Name({ member: { id, name } }: { member: Member }): ReactNode {
  return (
    <div title={name} className="truncate text-sm font-medium">
      {name}
      {useAccess().memberId === id && <span className="font-normal text-muted"> (you)</span>}
    </div>
  );
}
