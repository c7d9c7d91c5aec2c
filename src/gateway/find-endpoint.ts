import { Refusal } from "../errors";
import { MEDIA_PATHS } from "../wire/media-calls/request";
import type { WireName } from "../wire/metering";
import { decodeSegment, type Endpoint, geminiCall, guessWire } from "./endpoint";
import { findPassthrough } from "./passthrough";

interface Asked {
  request: Request;
  /** From `gatewayPath`. */
  path: string;
  url: URL;
}

type Match = (asked: Asked, groups: string[]) => Endpoint;

const generate =
  (wire: WireName): Match =>
  () => ({ action: "generate", wire, permission: "generate" });

const gemini: Match = ({ url }, [model = "", method = ""]) => ({
  action: method === "countTokens" ? "count" : "generate",
  wire: "gemini",
  permission: "generate",
  fromPath: geminiCall(model, method, url.searchParams),
});

const models: Match = ({ path, request }, [model]) => ({
  action: "models",
  wire: guessWire(path, request.headers),
  permission: "models",
  model: model && decodeSegment(model),
});

const stored: Match = (_, [id = ""]) => ({
  action: "stored",
  wire: "responses",
  permission: "generate",
  id: decodeSegment(id),
});

type Route = [method: string, path: RegExp, endpoint: Match];

const MEDIA_ROUTES = [...MEDIA_PATHS].map(([path, kind]): Route => {
  const permission = kind === "image" ? "images" : "audio";
  return [
    "POST",
    new RegExp(`^/v1${path}$`),
    () => ({ action: "media", wire: "chat", permission, media: { kind, path } }),
  ];
});

const MCP_ROUTES = ["GET", "DELETE", "POST"].map(
  (method): Route => [method, /^\/mcp\/([^/]+)$/, (_, [server = ""]) => ({ action: "mcp", server })],
);

const ROUTES: Route[] = [
  ["POST", /^\/v1\/chat\/completions$/, generate("chat")],
  ["POST", /^\/v1\/responses$/, generate("responses")],
  ["POST", /^\/v1\/messages$/, generate("messages")],
  [
    "POST",
    /^\/v1\/messages\/count_tokens$/,
    () => ({ action: "count", wire: "messages", permission: "generate" }),
  ],
  ["POST", /^\/v1(?:beta)?\/models\/(.+):(generateContent|streamGenerateContent|countTokens)$/, gemini],
  ["POST", /^\/v1\/embeddings$/, () => ({ action: "embed", wire: "chat", permission: "embeddings" })],
  ...MEDIA_ROUTES,
  ["GET", /^\/v1(?:beta)?\/models(?:\/((?!.*:\w+(?:Content|Tokens)s?$).+))?$/, models],
  ["GET", /^\/v1\/responses\/(resp[^/]+)$/, stored],
  ["DELETE", /^\/v1\/responses\/(resp[^/]+)$/, stored],
  [
    "GET",
    /^\/v1\/budget$/,
    ({ path, request }) => ({ action: "budget", wire: guessWire(path, request.headers) }),
  ],
  ...MCP_ROUTES,
];

export function findEndpoint(asked: Asked, appUrl: string | undefined): Endpoint {
  const { request, path, url } = asked;
  const { method } = request;
  if (path.startsWith("/proxy/")) return findPassthrough(method, path, url.searchParams);

  let otherMethod: string | undefined;
  for (const [routeMethod, pattern, endpoint] of ROUTES) {
    const match = pattern.exec(path);
    if (match && routeMethod === method) return endpoint(asked, match.slice(1));
    if (match) otherMethod = routeMethod;
  }
  // Next.js puts its own idea of the host into the URL.
  const origin = appUrl ?? `${url.protocol}//${request.headers.get("host") ?? url.host}`;
  const fix = otherMethod
    ? `Use ${otherMethod}.`
    : path.startsWith("/mcp/")
      ? `An MCP server is at ${origin}/api/mcp/NAME, with nothing after its name.`
      : `The base URL is ${origin}/api/v1 for OpenAI clients, and ${origin}/api for Anthropic and Gemini clients.`;
  throw new Refusal("not_found", `There is no route ${method} ${url.pathname.slice(0, 200)}. ${fix}`);
}
