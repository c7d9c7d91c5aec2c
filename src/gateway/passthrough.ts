import { Refusal } from "../errors";
import { geminiPath } from "../providers/paths";
import { type Dialect, isProviderId, PROVIDER_IDS, PROVIDERS, type ProviderId } from "../providers/table";
import { MEDIA_PATHS } from "../wire/media-calls/request";
import type { WireName } from "../wire/metering";
import { findCloudCall } from "./cloud-passthrough";
import { geminiCall, type ProviderEndpoint, type Work } from "./endpoint";

type OpenRoute = [method: "GET" | "POST", path: RegExp, work: Work, wire: WireName];

/** All that passthrough reaches. Files, batches, fine-tuning and accounts would spend or leak unchecked. */
const OPEN: Partial<Record<Dialect, OpenRoute[]>> = {
  openai: [
    ["POST", /^\/chat\/completions$/, "generate", "chat"],
    ["POST", /^\/responses$/, "generate", "responses"],
    ["POST", /^\/responses\/input_tokens$/, "count", "responses"],
    ["POST", /^\/embeddings$/, "embed", "chat"],
    ["POST", new RegExp(`^(${[...MEDIA_PATHS.keys()].join("|")})$`), "media", "chat"],
    ["GET", /^\/models(\/\w[\w.:-]*)?$/, "list", "chat"],
  ],
  anthropic: [
    ["POST", /^\/v1\/messages$/, "generate", "messages"],
    ["POST", /^\/v1\/messages\/count_tokens$/, "count", "messages"],
    ["GET", /^\/v1\/models(\/\w[\w.:-]*)?$/, "list", "messages"],
  ],
  google: [
    ["POST", /:(generateContent|streamGenerateContent)$/, "generate", "gemini"],
    ["POST", /:countTokens$/, "count", "gemini"],
    ["POST", /:(embedContent|batchEmbedContents)$/, "embed", "gemini"],
    ["POST", /:predict$/, "media", "gemini"],
    ["GET", /^\/v1(beta|alpha)?\/models(\/\w[\w.-]*)?$/, "list", "gemini"],
  ],
};

const GEMINI_CALL = /^\/(v1(?:beta|alpha)?)\/models\/([\w.%-]+):(\w+)$/;

export function findPassthrough(method: string, fullPath: string, query: URLSearchParams): ProviderEndpoint {
  const [, provider = "", rest = ""] = /^\/proxy\/([^/]*)(.*)$/.exec(fullPath) ?? [];
  if (!isProviderId(provider)) {
    const known = PROVIDER_IDS.join(", ");
    throw new Refusal("not_found", `There is no provider "${provider.slice(0, 50)}". Use one of: ${known}.`);
  }
  const cloud = method === "POST" && findCloudCall(provider, rest, query);
  if (cloud) {
    const { path, members, ...call } = cloud;
    return { permission: "passthrough", passthrough: { provider, path, members }, ...call };
  }

  const { dialect } = PROVIDERS[provider];
  const path = withoutBasePath(provider, rest);
  const route = OPEN[dialect]?.find((open) => open[0] === method && open[1].test(path));
  if (!route) throw closed(method, rest);

  const [, , action, wire] = route;
  const kind = MEDIA_PATHS.get(path) ?? "image";
  const media = action === "media" ? { kind, path } : undefined;
  const endpoint = { action, wire, permission: "passthrough" as const, media };
  const forwarded = new URLSearchParams(query);
  forwarded.delete("key");
  // Azure's v1 API, which every call goes to, rejects a dated version.
  if (provider === "azure") forwarded.delete("api-version");
  if (dialect !== "google" || action === "list") {
    // Some servers merge the query into a form, where it could name another model or more images.
    if (media) refuseQuery(forwarded, "api-version");
    return {
      ...endpoint,
      passthrough: { provider, path: forwarded.size > 0 ? `${path}?${forwarded}` : path },
    };
  }

  const [, version, escaped, call] = GEMINI_CALL.exec(path) ?? [];
  if (!escaped || !call) throw closed(method, rest);
  // Google's `fields` parameter, for one, would strip the usage from the answer.
  refuseQuery(forwarded, "alt");
  const fromPath = geminiCall(escaped, call, query);
  const upstreamPath = geminiPath(fromPath.model, fromPath.stream ? `${call}?alt=sse` : call, version);
  return { ...endpoint, fromPath, passthrough: { provider, path: upstreamPath } };
}

function refuseQuery(query: URLSearchParams, except: string): void {
  const extra = [...query.keys()].find((name) => name !== except);
  if (extra === undefined) return;
  throw new Refusal("invalid_request", `The query parameter "${extra}" is not relayed. Remove it.`);
}

/** A key's base URL ends in the version, which the client spells as the vendor does, as `/v1`, or not at all. */
function withoutBasePath(provider: ProviderId, path: string): string {
  if (provider === "azure") return path.replace(/^(\/openai)?(\/v1)?(?=\/)/, "");
  if (provider === "azure-anthropic") return path.replace(/^\/anthropic(?=\/)/, "");
  if (PROVIDERS[provider].dialect !== "openai") return path;
  const vendorPath = PROVIDERS[provider].baseUrl?.replace(/^\w+:\/\/[^/]+/, "");
  const prefix = [vendorPath, "/v1"].find((base) => base && path.startsWith(`${base}/`));
  return path.slice(prefix?.length ?? 0);
}

function closed(method: string, path: string): Refusal {
  return new Refusal(
    "endpoint_not_allowed",
    `${method} ${path.slice(0, 200)} is closed. Passthrough relays inference and model lists, and nothing else.`,
  );
}
