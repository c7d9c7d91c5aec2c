/**
 * A provider's signatures ride in what a client is sure to send back, so the gateway has nothing to store:
 * the signature field of the client's own wire, or else a tool call's id.
 */

import type { Signature, Thinking } from "./canonical";
import { makerOf } from "./converse/models";
import type { Json } from "./json";
import { objectOf, objectsOf, parseObject, textOf } from "./lenient";
import type { Target } from "./target";

const MARK = "__bvs_";
/** Whole groups of either base64 alphabet, since Google's SDKs decode a signature and encode it again. */
const FIELD_MARK = "BvSigned";

/** Gemini 3 wants a signature on a turn's first call. Google documents this one for calls it did not make. */
export const PLACEHOLDER_SIGNATURE = btoa("skip_thought_signature_validator");

export interface SignedCall {
  id: string;
  signature?: Signature | undefined;
  /** The signed thinking that led to the call. */
  thinking: Thinking[];
}

/** Converse serves the models of many makers, and none takes another's signatures. */
export function issuerOf({ provider, wire, model }: Target): string {
  return `${provider}/${wire === "converse" ? makerOf(model) : wire}`;
}

export function packCallId({ id, signature, thinking }: SignedCall): string {
  if (!signature && thinking.length === 0) return id;
  const thoughts = thinking.map(({ text, signature }) => ({ text, signature }));
  return id + MARK + Buffer.from(JSON.stringify({ signature, thoughts })).toString("base64url");
}

/** An id that a client has cut short gives no signatures, and is otherwise still good. */
export function unpackCallId(packed: string): SignedCall {
  const at = packed.indexOf(MARK);
  if (at === -1) return { id: packed, thinking: [] };
  const load = parseObject(Buffer.from(packed.slice(at + MARK.length), "base64url").toString()) ?? {};
  return {
    id: packed.slice(0, at),
    signature: readSignature(load.signature),
    thinking: objectsOf(load.thoughts).map(({ text, signature }) => ({
      type: "thinking",
      text: textOf(text),
      signature: readSignature(signature),
    })),
  };
}

/**
 * Unsigned thinking is packed too, so that it is known later as none of the client's own wire. `text` is for
 * a wire whose clients need not send back the text that a signature covers.
 */
export function packSignature(signature: Signature | undefined, text?: string): string {
  return FIELD_MARK + Buffer.from(JSON.stringify({ ...signature, text })).toString("base64");
}

/** One that is not packed came from a provider of the client's own wire, and is of no use on another. */
export function unpackSignature(field: Json | undefined): Signature | undefined {
  return unpackThinking(field).signature;
}

export function unpackThinking(field: Json | undefined): Thinking {
  const packed = isPacked(field) ? field.slice(FIELD_MARK.length) : "";
  const load = parseObject(Buffer.from(packed, "base64").toString());
  return { type: "thinking", text: textOf(load?.text), signature: readSignature(load) };
}

export function isPacked(field: Json | undefined): field is string {
  return typeof field === "string" && field.startsWith(FIELD_MARK);
}

export function mayHoldPacked(text: string): boolean {
  return text.includes(MARK) || text.includes(FIELD_MARK);
}

function readSignature(json: Json | undefined): Signature | undefined {
  const { issuer, value, covers, itemId } = objectOf(json);
  if (typeof issuer !== "string" || typeof value !== "string") return undefined;
  return {
    issuer,
    value,
    covers: covers === "text" || covers === "redacted" ? covers : undefined,
    itemId: textOf(itemId) || undefined,
  };
}
