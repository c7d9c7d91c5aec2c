import { and, eq, gt, sql } from "drizzle-orm";
import type { Db } from "../../db/database";
import { cachedAnswers } from "../../db/schema";
import { CACHE_BYTES_PER_WORKSPACE } from "../../limits";
import type { Runtime } from "../../runtime/runtime";
import { answerBinding } from "../../vault/bindings";

export const LARGEST_ANSWER_BYTES = 1024 * 1024;
/** Trimming reads all of a workspace's rows, so an instance does it once for this much that it writes. */
const TRIM_EVERY_BYTES = 1024 * 1024;

export interface Entry {
  /** A whole reply in the client's wire, even if it came as a stream. */
  text: string;
  /** The target that gave it, and whether its conversation had come there from another. */
  keyId: string;
  model: string;
  moved: boolean;
  warnings: string[];
}

interface Place {
  workspaceId: string;
  id: string;
}

/** By workspace. A new instance trims at its first write, as it may not live to make many. */
const untrimmedBytes = new Map<string, number>();

export async function findEntry(
  { db, keyring }: Runtime,
  { workspaceId, id }: Place,
  maxAgeSeconds: number,
): Promise<(Entry & { ageSeconds: number }) | undefined> {
  const now = Date.now();
  const [row] = await db
    .select()
    .from(cachedAnswers)
    .where(
      and(
        eq(cachedAnswers.workspaceId, workspaceId),
        eq(cachedAnswers.id, id),
        gt(cachedAnswers.expiresAt, new Date(now)),
        gt(cachedAnswers.createdAt, new Date(now - maxAgeSeconds * 1000)),
      ),
    );
  if (!row) return undefined;
  const ageSeconds = Math.max(0, Math.floor((now - row.createdAt.getTime()) / 1000));
  return { ...JSON.parse(keyring.open(row.sealed, answerBinding(row))), ageSeconds };
}

export async function saveEntry(
  { db, keyring }: Runtime,
  place: Place,
  entry: Entry,
  seconds: number,
): Promise<void> {
  const now = Date.now();
  const sealed = keyring.seal(JSON.stringify(entry), answerBinding(place));
  const bytes = sealed.length;
  const content = { sealed, bytes, createdAt: new Date(now), expiresAt: new Date(now + seconds * 1000) };
  await db
    .insert(cachedAnswers)
    .values({ ...place, ...content })
    .onConflictDoUpdate({ target: [cachedAnswers.workspaceId, cachedAnswers.id], set: content });

  const untrimmed = (untrimmedBytes.get(place.workspaceId) ?? Infinity) + bytes;
  const due = untrimmed >= TRIM_EVERY_BYTES;
  untrimmedBytes.set(place.workspaceId, due ? 0 : untrimmed);
  if (due) await trim(db, place.workspaceId);
}

/** Deletes what has expired, and the oldest of the rest until they fit. */
async function trim(db: Db, workspaceId: string): Promise<void> {
  const now = new Date().toISOString();
  await db.execute(sql`
    delete from cached_answers where workspace_id = ${workspaceId} and (expires_at <= ${now} or id in (
      select id from (
        select id, sum(bytes) over (order by created_at desc, id) as total
        from cached_answers where workspace_id = ${workspaceId} and expires_at > ${now}
      ) as newest where total > ${CACHE_BYTES_PER_WORKSPACE}
    ))`);
}
