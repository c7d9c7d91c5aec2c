import { createHmac } from "node:crypto";
import { bodyText } from "../../read-body";
import type { JsonObject } from "../../wire/json";
import { objectsOf, parseObject, pick } from "../../wire/lenient";
import { markLongIntegers, stringifyExact } from "../../wire/long-integers";
import { isReference } from "../conversation";
import type { ProviderEndpoint } from "../endpoint";
import type { Policy } from "../policy";
import type { Route } from "../route";
import type { Visit } from "../visit";
import type { Framing } from "./forms/forms";

/** Of the headers that reach a provider, those that change what it does. */
const TELLING_HEADERS = ["anthropic-beta", "anthropic-version", "openai-beta"];

/** These name state that is kept elsewhere, so the body is not the whole question. */
const STATEFUL = ["previous_response_id", "conversation", "container"];

/** A request, as the cache sees it. */
export interface Question {
  /** Keyed, so that whoever reads the database cannot test a guess at a prompt. */
  id: string;
  framing: Framing;
  /** The members of the body that shape a stream. */
  streaming: JsonObject;
  /** The age of the oldest answer that will do. Zero takes none. */
  maxAgeSeconds: number;
}

/** Undefined for a request that the cache is to stay out of. */
export async function readQuestion(
  visit: Visit,
  { action, wire, fromPath, passthrough }: ProviderEndpoint,
  { token }: Policy,
  { destinations }: Route,
): Promise<Question | undefined> {
  const { headers } = visit.request;
  const directives = headers.get("cache-control") ?? "";
  if ((action !== "generate" && action !== "embed") || /\bno-store\b/i.test(directives)) return undefined;
  const { stream, stream_options, ...body } =
    parseObject(markLongIntegers(bodyText(await visit.body()))) ?? {};
  const refers = wire === "responses" && objectsOf(body.input).some(isReference);
  if (refers || Object.keys(pick(body, STATEFUL)).length > 0) return undefined;

  const facts = [
    action,
    wire,
    passthrough?.path ?? null,
    TELLING_HEADERS.map((name) => headers.get(name)),
    // An alias's strategy reorders these from one request to the next.
    destinations.map(({ key, model }) => JSON.stringify([key.id, key.baseUrl, key.wire, model])).sort(),
    token.limits.maxOutputTokens ?? null,
    // Order is kept further down, where it can steer the model, as among a schema's properties.
    Object.keys(body)
      .sort()
      .map((name) => [name, body[name] ?? null]),
  ];
  const hashKey = visit.runtime.keyring.signingKey(`cache ${token.workspaceId}`);
  const streams = action === "generate" && (fromPath ? fromPath.stream : stream === true);
  const maxAge = /\bno-cache\b/i.test(directives) ? 0 : /\bmax-age=(\d+)/i.exec(directives)?.[1];
  return {
    id: createHmac("sha256", hashKey).update(stringifyExact(facts)).digest("base64url"),
    framing: !streams ? "whole" : fromPath?.sse === false ? "array" : "sse",
    streaming: { stream_options },
    maxAgeSeconds: Math.min(token.limits.cacheSeconds ?? 0, Number(maxAge ?? Infinity)),
  };
}
