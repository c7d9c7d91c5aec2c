import { bodyText } from "../read-body";
import { type JsonDocument, parseDocument, spliceMembers } from "../wire/json";
import type { ProviderEndpoint } from "./endpoint";

/** A JSON body, with what its path says of it written in, so that the two cannot disagree. */
export function readDocument(body: Uint8Array, { passthrough }: ProviderEndpoint): JsonDocument {
  const document = parseDocument(bodyText(body));
  return passthrough?.members ? parseDocument(spliceMembers(document, passthrough.members)) : document;
}
