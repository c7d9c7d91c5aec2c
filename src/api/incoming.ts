import type { Refusal } from "../errors";
import { CORS_HEADERS, preflight } from "../gateway/cors";
import { bodyText, readBody } from "../read-body";
import { asRefusal } from "../runtime/as-refusal";
import type { Runtime } from "../runtime/runtime";
import { type JsonObject, parseDocument } from "../wire/json";
import type { Clerk } from "./clerk";

/** A request to the management side, with what its host knows about it. */
export interface Incoming {
  runtime: Runtime;
  request: Request;
  address: string | undefined;
  /** Absent unless Clerk's keys are set. */
  clerk: Clerk | undefined;
}

export const MAX_BODY_MEGABYTES = 1;

export function json(body: unknown, init: ResponseInit = {}): Response {
  const response = Response.json(body, init);
  response.headers.set("cache-control", "no-store");
  return response;
}

export function refusalResponse({ code, message, status, retryAfterSeconds }: Refusal): Response {
  const headers = new Headers({ "x-boltvault-error": code });
  if (retryAfterSeconds) headers.set("retry-after", String(retryAfterSeconds));
  return json({ error: { code, message } }, { status, headers });
}

export async function answering({ runtime }: Incoming, work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (error) {
    return refusalResponse(asRefusal(error, runtime.log));
  }
}

/** For routes that take a bearer and never a cookie. */
export async function answeringAnyOrigin(
  incoming: Incoming,
  work: () => Promise<Response>,
): Promise<Response> {
  if (incoming.request.method === "OPTIONS") return preflight(incoming.request, Response);
  const response = await answering(incoming, work);
  for (const [name, value] of Object.entries(CORS_HEADERS)) response.headers.set(name, value);
  return response;
}

/** A JSON object, whatever the content type says. No body is an empty object. */
export async function readJson(request: Request): Promise<JsonObject> {
  const text = bodyText(await readBody(request, MAX_BODY_MEGABYTES));
  return text.trim() === "" ? {} : parseDocument(text).value;
}
