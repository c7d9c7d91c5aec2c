import { and, arrayOverlaps, eq, gt, type SQL } from "drizzle-orm";
import { type Footprint, storedResponses, type Token } from "../db/schema";
import type { Runtime } from "../runtime/runtime";
import { responseBinding } from "../vault/bindings";
import type { JsonObject } from "../wire/json";
import { objectsOf, textOf } from "../wire/lenient";

const DAY_MS = 86_400_000;
const KEPT_DAYS = 7;
/** OpenAI keeps a response this long, so its owner must be known for as long. */
const OWNED_DAYS = 30;

export interface Turn {
  /** The whole conversation that led to the response. */
  input: JsonObject[];
  response: JsonObject;
}

export interface StoredResponse {
  /** The vault key that made it. No other can continue one that its provider keeps. */
  keyId: string;
  itemIds: string[];
  /** Absent when the provider keeps the content. */
  turn?: Turn;
  trail?: Footprint[];
}

/** Notes that a response belongs to a token, and given its `input`, keeps its content too, sealed. */
export async function saveResponse(
  { db, keyring }: Runtime,
  token: Token,
  keyId: string,
  response: JsonObject,
  input: JsonObject[] | undefined,
  trail: Footprint[] | undefined,
): Promise<void> {
  const place = { id: textOf(response.id), tokenId: token.id, workspaceId: token.workspaceId };
  // No request could name it, and Postgres might refuse it.
  if (!isId(place.id)) return;
  const content = {
    keyId,
    itemIds: objectsOf(response.output)
      .map(({ id }) => textOf(id))
      .filter(isId),
    sealed: input ? keyring.seal(JSON.stringify({ input, response }), responseBinding(place)) : null,
    trail,
    expiresAt: new Date(Date.now() + (input ? KEPT_DAYS : OWNED_DAYS) * DAY_MS),
  };
  await db
    .insert(storedResponses)
    .values({ ...place, ...content })
    .onConflictDoUpdate({ target: [storedResponses.tokenId, storedResponses.id], set: content });
}

export async function findResponse(
  runtime: Runtime,
  token: Token,
  id: string,
): Promise<StoredResponse | undefined> {
  return isId(id) ? (await find(runtime, token, eq(storedResponses.id, id)))[0] : undefined;
}

export async function findResponsesWith(
  runtime: Runtime,
  token: Token,
  itemIds: string[],
): Promise<StoredResponse[]> {
  const ids = itemIds.filter(isId);
  return ids.length > 0 ? find(runtime, token, arrayOverlaps(storedResponses.itemIds, ids)) : [];
}

export async function deleteResponse({ db }: Runtime, token: Token, id: string): Promise<void> {
  await db
    .delete(storedResponses)
    .where(and(eq(storedResponses.tokenId, token.id), eq(storedResponses.id, id)));
}

async function find({ db, keyring }: Runtime, token: Token, which: SQL): Promise<StoredResponse[]> {
  const rows = await db
    .select()
    .from(storedResponses)
    .where(and(eq(storedResponses.tokenId, token.id), gt(storedResponses.expiresAt, new Date()), which));
  return rows.map((row) => ({
    keyId: row.keyId,
    itemIds: row.itemIds,
    trail: row.trail ?? undefined,
    turn: row.sealed ? JSON.parse(keyring.open(row.sealed, responseBinding(row))) : undefined,
  }));
}

function isId(text: string): boolean {
  return /^[\x21-\x7e]{1,2000}$/.test(text);
}
