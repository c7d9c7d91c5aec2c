import { and, eq } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Member, members } from "../../db/schema";
import { isFounder } from "../../db/workspaces";
import { Refusal } from "../../errors";
import { scopeKey } from "../../ledger/ledger";
import { type Context, requirePermission } from "../context";
import { notFound } from "../not-found";
import { announceChange } from "../policy-change";
import { lockWorkspace } from "../workspace/lock";
import { membersOf } from "./current";

type Changes = Partial<Pick<Member, "name" | "role" | "limits" | "status">>;

/** A transaction that changes a member, and reaches their tokens and sign-ins on every instance before it commits. */
export async function changeMember(
  context: Context,
  id: string,
  change: (tx: Db, member: Member) => Promise<Changes>,
): Promise<void> {
  const { runtime, workspaceId } = context;
  const key = scopeKey(workspaceId, id);
  // A scope that was rebuilt during the transaction would miss its change of status.
  await runtime.books.states([key]);
  await runtime.db.transaction(async (tx) => {
    // Under the workspace's lock, two owners cannot each count on the other to stay.
    await lockWorkspace(tx, workspaceId);
    const [member = notFound("member", id)] = await tx
      .select()
      .from(members)
      .where(and(membersOf(workspaceId), eq(members.id, id)))
      .for("no key update");
    if (member.role === "owner") requirePermission(context, "own");
    const changes = await change(tx, member);
    if (member.role === "owner" && (changes.status === "killed" || (changes.role ?? "owner") !== "owner"))
      await checkOwnerMayGo(tx, member);
    await tx.update(members).set(changes).where(eq(members.id, id));
    if (changes.status) await runtime.ledger.change(key, { status: changes.status });
    await announceChange(context, id);
  });
}

async function checkOwnerMayGo(tx: Db, { id, workspaceId }: Member): Promise<void> {
  const owners = await tx.$count(members, and(membersOf(workspaceId), eq(members.role, "owner")));
  if (owners < 2)
    throw new Refusal("conflict", "This is the workspace's last owner. Make someone else an owner first.");
  if (isFounder(id))
    throw new Refusal(
      "conflict",
      "This workspace came with this person's sign-in, so they stay its owner. Make a new workspace for the team instead.",
    );
}
