import { bedrockPath, vertexPath } from "../providers/paths";
import type { ProviderId } from "../providers/table";
import { decodeSegment, geminiCall, type ProviderEndpoint } from "./endpoint";

type CloudCall = Pick<ProviderEndpoint, "action" | "wire" | "fromPath"> &
  Omit<NonNullable<ProviderEndpoint["passthrough"]>, "provider">;

const AZURE_DEPLOYMENT = /^\/openai\/deployments\/([^/]+)(\/chat\/completions|\/embeddings)$/;
const BEDROCK_TITAN = /^\/model\/(amazon\.titan-embed-text[\w.:%-]*)\/invoke$/;
/** The project and location that a client names are passed over: the vault key's are used. */
const VERTEX_CALL =
  /^(?:\/v1(?:beta1)?)?(?:\/projects\/[^/]+\/locations\/[^/]+)?\/publishers\/(google|anthropic)\/models\/([\w.@%-]+):(\w+)$/;

/** The routes that a cloud has of its own. No query is relayed. */
export function findCloudCall(
  provider: ProviderId,
  path: string,
  query: URLSearchParams,
): CloudCall | undefined {
  if (provider === "azure") return azureCall(path);
  if (provider === "bedrock") return bedrockCall(path);
  return provider === "vertex" ? vertexCall(path, query) : undefined;
}

/** The dated API names the deployment in its path. It goes to the v1 API, which takes it as `model`. */
function azureCall(clientPath: string): CloudCall | undefined {
  const [, deployment, path] = AZURE_DEPLOYMENT.exec(clientPath) ?? [];
  if (!deployment || !path) return undefined;
  const action = path === "/embeddings" ? "embed" : "generate";
  return { action, wire: "chat", path, members: { model: decodeSegment(deployment) } };
}

function bedrockCall(path: string): CloudCall | undefined {
  if (/^(\/openai)?(\/v1)?\/chat\/completions$/.test(path))
    return { action: "generate", wire: "chat", path: "/openai/v1/chat/completions" };
  const escaped = BEDROCK_TITAN.exec(path)?.[1];
  if (!escaped) return undefined;
  const model = decodeSegment(escaped);
  return {
    action: "embed",
    wire: "chat",
    path: bedrockPath(model, "invoke"),
    fromPath: { model, stream: false, sse: true },
  };
}

function vertexCall(clientPath: string, query: URLSearchParams): CloudCall | undefined {
  const [, publisher, escaped, method] = VERTEX_CALL.exec(clientPath) ?? [];
  if (!publisher || !escaped || !method) return undefined;
  const fromPath = geminiCall(escaped, method, query);
  const { model } = fromPath;
  const path = vertexPath(publisher, model, fromPath.stream ? `${method}?alt=sse` : method);

  if (publisher === "anthropic") {
    const stream = method === "streamRawPredict";
    if (!stream && method !== "rawPredict") return undefined;
    if (model === "count-tokens") return { action: "count", wire: "messages", path };
    return { action: "generate", wire: "messages", path, members: { model, stream } };
  }
  const call = { wire: "gemini" as const, path, fromPath };
  if (fromPath.stream || method === "generateContent") return { action: "generate", ...call };
  if (method === "countTokens") return { action: "count", ...call };
  // `predict` also makes images and video, which are not billed by the token.
  const embeds =
    method === "embedContent" || (method === "predict" && /^(text|gemini)-.*embedding/.test(model));
  return embeds ? { action: "embed", ...call } : undefined;
}
