import { within } from "../../within";
import type { Policy } from "../policy";
import type { Route } from "../route";
import type { Visit } from "../visit";
import type { Question } from "./question";
import type { Hit } from "./replay";
import { findEntry } from "./store";

const READ_WAIT_MS = 1000;

/** A store that fails or is slow gives a miss. */
export async function lookUp(
  { runtime, id: requestId }: Visit,
  { token: { workspaceId } }: Policy,
  { destinations }: Route,
  question: Question,
): Promise<Hit | undefined> {
  const { id, maxAgeSeconds } = question;
  if (maxAgeSeconds === 0) return undefined;
  const entry = await within(READ_WAIT_MS, findEntry(runtime, { workspaceId, id }, maxAgeSeconds)).catch(
    (err: unknown) => void runtime.log.warn({ err, requestId }, "Could not read the cache."),
  );
  const destination = destinations.find(({ key, model }) => key.id === entry?.keyId && model === entry.model);
  if (!entry || !destination) return undefined;
  return { question, entry, leg: { destination, moved: entry.moved } };
}
