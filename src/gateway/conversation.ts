import type { Footprint, Token } from "../db/schema";
import { Refusal } from "../errors";
import type { ClientRequest } from "../wire/exchange";
import { mapObjects } from "../wire/expect";
import { type JsonDocument, type JsonObject, parseDocument, spliceMembers } from "../wire/json";
import { isPresent, objectOf, objectsOf, parseObject, textOf } from "../wire/lenient";
import { SseSplitter } from "../wire/sse";
import { within } from "../within";
import { trailOf } from "./loops/trail";
import { findResponse, findResponsesWith, saveResponse } from "./stored-responses";
import type { Visit } from "./visit";

const LONGEST_CONVERSATION = 32 * 1024 * 1024;
/** An answer that was paid for does not wait longer than this for a database that may be down. */
const SAVE_WAIT_MS = 2000;

export interface Conversation {
  /** The request, with what it refers to written out. */
  document: JsonDocument;
  /** Its last steps, for a token with `loopRepeats`. */
  trail: Footprint[] | undefined;
  /** No provider knows the id of a response `fromCache`, so the gateway keeps that one itself. */
  remember: ((text: string, fromCache?: boolean) => Promise<void>) | undefined;
}

/**
 * Resolves `previous_response_id` and item references, which must be the token's own. Where the provider keeps
 * responses, that check is all there is to do. For any other, the gateway keeps them and writes them out.
 */
export async function joinConversation(
  visit: Visit,
  token: Token,
  { document, stream }: ClientRequest,
  keyId: string,
  providerKeeps: boolean,
): Promise<Conversation> {
  const { runtime } = visit;
  const { previous_response_id: previousId, input, store } = document.value;
  const own =
    typeof input === "string"
      ? [{ role: "user", content: input }]
      : mapObjects(input ?? [], "input", (item) => item);
  const references = own.filter(isReference).map(({ id }) => textOf(id));
  const previous = isPresent(previousId) ? await findResponse(runtime, token, textOf(previousId)) : undefined;
  if (isPresent(previousId) && !(previous?.turn || (previous?.keyId === keyId && providerKeeps))) {
    throw unavailable("previous_response_id", textOf(previousId), previous !== undefined);
  }

  const holders = await findResponsesWith(runtime, token, references);
  const owned = new Set(holders.flatMap(({ itemIds }) => itemIds));
  const atProvider = new Set(holders.flatMap((held) => (held.keyId === keyId ? held.itemIds : [])));
  const kept = new Map(
    holders.flatMap(({ turn }) => objectsOf(turn?.response.output)).map((item) => [item.id, item]),
  );
  const resolved = own.flatMap((item) => {
    if (!isReference(item)) return [item];
    const id = textOf(item.id);
    const content = kept.get(id);
    if (content) return replayed([content], providerKeeps);
    if (atProvider.has(id) && providerKeeps) return [item];
    throw unavailable("item_reference", id, owned.has(id));
  });
  const earlier = previous?.turn
    ? replayed([...previous.turn.input, ...objectsOf(previous.turn.response.output)], providerKeeps)
    : [];
  const whole = [...earlier, ...resolved];

  const { loopRepeats } = token.limits;
  // What the provider keeps is known by the trail of the last response that the request points to.
  const pointer = whole.findLastIndex(isReference);
  const before =
    pointer < 0 ? previous : holders.find(({ itemIds }) => itemIds.includes(textOf(whole[pointer]?.id)));
  const trail = loopRepeats ? trailOf(whole.slice(pointer + 1), loopRepeats, before?.trail) : undefined;

  const save = async (text: string, fromCache = false): Promise<void> => {
    const response = stream ? lastResponse(text) : parseObject(text);
    if (!response?.id) return;
    const turns = providerKeeps && !fromCache ? undefined : whole;
    const onward =
      loopRepeats && !turns ? trailOf(objectsOf(response.output), loopRepeats, trail) : undefined;
    const saved = saveResponse(runtime, token, keyId, response, turns, onward).catch((err: unknown) =>
      runtime.log.error(
        { err, requestId: visit.id },
        "Could not store a response, so it cannot be continued.",
      ),
    );
    await within(SAVE_WAIT_MS, saved);
  };
  const changes = { input: whole, ...(previous?.turn && { previous_response_id: undefined }) };
  return {
    document: previous?.turn || kept.size > 0 ? rewritten(document, changes) : document,
    trail,
    remember: store === false ? undefined : save,
  };
}

export function isReference(item: JsonObject): boolean {
  return item.type === "item_reference" || (!isPresent(item.type) && !item.role && isPresent(item.id));
}

/** A provider would look an item's id up and not find it. One that keeps responses cannot use foreign reasoning. */
function replayed(items: JsonObject[], providerKeeps: boolean): JsonObject[] {
  return items
    .filter(({ type }) => !(providerKeeps && type === "reasoning"))
    .map((item) => ({ ...item, id: undefined }));
}

function rewritten(document: JsonDocument, changes: JsonObject): JsonDocument {
  const text = spliceMembers(document, changes);
  if (text.length <= LONGEST_CONVERSATION) return parseDocument(text);
  throw new Refusal(
    "request_too_large",
    "With its earlier turns, this conversation is over 32 MB. Start a new one.",
  );
}

function lastResponse(frames: string): JsonObject | undefined {
  const events = new SseSplitter()
    .push(frames)
    .map(({ data }) => objectOf(parseObject(data ?? "")?.response));
  return events.findLast((response) => response.id);
}

function unavailable(field: string, id: string, keptElsewhere: boolean): Refusal {
  const problem = keptElsewhere
    ? "is kept by its provider, for the vault key that made it, and this model cannot read it there"
    : "was not stored for this token, or has expired";
  return new Refusal(
    "invalid_request",
    `${field}: "${id.slice(0, 100)}" ${problem}. Send the whole conversation in \`input\`.`,
  );
}
