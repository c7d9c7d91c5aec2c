import { Refusal } from "../errors";
import type { EndpointName } from "../limits";
import type { ProviderId } from "../providers/table";
import type { JsonObject } from "../wire/json";
import type { MediaKind } from "../wire/media-calls/metering";
import type { WireName } from "../wire/metering";

/** What a provider is asked to do. Counting and listing are free; "media" is audio and images. */
export type Work = "generate" | "embed" | "count" | "list" | "media";

export interface ProviderEndpoint {
  action: Work;
  wire: WireName;
  permission: EndpointName;
  /** Gemini names the model and the streaming in the URL. */
  fromPath?: { model: string; stream: boolean; sse: boolean };
  /** For "media": which call it is, and its path at a provider. */
  media?: { kind: MediaKind; path: string };
  passthrough?: {
    provider: ProviderId;
    /** The path to call there, with its query. */
    path: string;
    /** Members of the body that a cloud takes from the path. */
    members?: JsonObject;
  };
}

export type Endpoint =
  | ProviderEndpoint
  | { action: "models"; wire: WireName; permission: "models"; model: string | undefined }
  | { action: "stored"; wire: WireName; permission: "generate"; id: string }
  | { action: "mcp"; server: string; wire?: undefined; permission?: undefined }
  | { action: "budget"; wire: WireName; permission?: undefined };

/** Whether a request's target belongs to the gateway. A near miss does, so that it gets a helpful 404. Child tokens and bare /api/mcp are the API's. */
export function isGatewayPath(target: string): boolean {
  const named =
    /^\/+(api\/+)*(v1|v1beta|proxy|chat|responses|messages|embeddings|audio|images|models)(\/|\?|$)/;
  if (!named.test(target)) return /^\/api\/mcp\/[^/?]/.test(target);
  return !/^(\/api)?\/v1\/tokens(\/|\?|$)/.test(target);
}

/** The path without its `/api`, and with doubled and trailing slashes removed. */
export function gatewayPath(url: URL): string {
  return url.pathname.replace(/^\/+api(?=\/|$)|\/(?=\/|$)/g, "") || "/";
}

/** The wire in which to answer before, or without, finding the endpoint. */
export function guessWire(path: string, headers: Headers): WireName {
  if (/\/v1beta(\/|$)|^\/proxy\/google\/|:\w+Content$/.test(path) || headers.has("x-goog-api-key"))
    return "gemini";
  if (
    /\/messages(\/|$)|^\/proxy\/(azure-)?anthropic|\/publishers\/anthropic\//.test(path) ||
    headers.has("anthropic-version")
  )
    return "messages";
  return /\/responses(\/|$)/.test(path) ? "responses" : "chat";
}

/** What a Gemini path and query say of the call. */
export function geminiCall(
  escapedModel: string,
  method: string,
  query: URLSearchParams,
): Required<ProviderEndpoint>["fromPath"] {
  const stream = method === "streamGenerateContent";
  return { model: decodeSegment(escapedModel), stream, sse: !stream || query.get("alt") === "sse" };
}

export function decodeSegment(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Refusal("invalid_request", "The path has a malformed % escape. Encode the model's name once.");
  }
}
