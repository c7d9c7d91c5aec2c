import { and, eq, lte, sql } from "drizzle-orm";
import { ALERT_EVENTS, type AlertEvent } from "../alert-events";
import type { Db } from "../db/database";
import { alertCrossings, webhookDeliveries, webhooks } from "../db/schema";
import { newId } from "../ids";
import { compose } from "./compose";
import { crossingOf, type Notice } from "./notice";
import { findSubject, type Subject } from "./subject";

const FLOOD_WINDOW_MS = 10 * 60_000;
const MOST_IN_A_WINDOW = 20;

interface Subscriber {
  id: string;
  events: readonly AlertEvent[];
}

export async function subscribers(db: Db, workspaceId: string): Promise<Subscriber[]> {
  const rows = await db
    .select({ id: webhooks.id, events: webhooks.events })
    .from(webhooks)
    .where(and(eq(webhooks.workspaceId, workspaceId), eq(webhooks.disabled, false)));
  return rows.map(({ id, events }) => ({ id, events: events ?? ALERT_EVENTS }));
}

/** Queues a delivery to each webhook that wants the notice, unless it is not news. Says whether it did. */
export async function queueAlert(tx: Db, notice: Notice, appUrl: string | undefined): Promise<boolean> {
  const { workspaceId, subjectId, facts } = notice;
  const wanting = (await subscribers(tx, workspaceId)).filter(({ events }) => events.includes(facts.type));
  if (wanting.length === 0 || !(await claimCrossing(tx, notice))) return false;
  const workspace = await findSubject(tx, workspaceId);
  const subject = await findSubject(tx, subjectId);
  if (!workspace || !subject || repeatsStatus(notice, subject)) return false;

  const source = floodSource(notice, subject);
  const flood = source ? await countInWindow(tx, workspaceId, `${facts.type} ${source}`) : undefined;
  if (flood && flood.count > MOST_IN_A_WINDOW) return false;
  const mutedUntil = flood?.count === MOST_IN_A_WINDOW ? flood.endsAt : undefined;

  const alert = compose(notice, { workspace, subject, appUrl, mutedUntil });
  const dueAt = new Date();
  await tx
    .insert(webhookDeliveries)
    .values(wanting.map(({ id }) => ({ id: newId("msg"), workspaceId, webhookId: id, alert, dueAt })));
  return true;
}

/** Of all the instances that saw a crossing, the primary key lets one through. */
async function claimCrossing(tx: Db, notice: Notice): Promise<boolean> {
  const { workspaceId, at } = notice;
  const quietUntil = notice.quietUntil === null ? null : new Date(notice.quietUntil);
  const claimed = await tx
    .insert(alertCrossings)
    .values({ workspaceId, name: crossingOf(notice), quietUntil })
    .onConflictDoUpdate({
      target: [alertCrossings.workspaceId, alertCrossings.name],
      set: { quietUntil },
      setWhere: lte(alertCrossings.quietUntil, new Date(at)),
    })
    .returning({ name: alertCrossings.name });
  return claimed.length > 0;
}

/** Requests that race into one loop each pause the token, and what is dead can be killed again. */
function repeatsStatus({ facts }: Notice, { status }: Subject): boolean {
  if (facts.type === "loop.detected") return status !== "active";
  return facts.type.endsWith(".killed") && status === "killed";
}

/** Who could cause such alerts without end. Each is counted apart, so that none can drown out another's. */
function floodSource({ facts }: Notice, { id, rootId }: Subject): string | undefined {
  if (rootId) return rootId;
  if (facts.type === "token.killed") return facts.actor;
  return facts.type === "target.down" ? id : undefined;
}

async function countInWindow(
  tx: Db,
  workspaceId: string,
  source: string,
): Promise<{ count: number; endsAt: Date }> {
  const endsAt = new Date((Math.floor(Date.now() / FLOOD_WINDOW_MS) + 1) * FLOOD_WINDOW_MS);
  const [counted] = await tx
    .insert(alertCrossings)
    .values({ workspaceId, name: `flood ${source} ${endsAt.getTime()}`, quietUntil: endsAt })
    .onConflictDoUpdate({
      target: [alertCrossings.workspaceId, alertCrossings.name],
      set: { count: sql`${alertCrossings.count} + 1` },
    })
    .returning({ count: alertCrossings.count });
  return { count: counted?.count ?? 1, endsAt };
}
