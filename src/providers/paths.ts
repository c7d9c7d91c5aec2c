import { Refusal } from "../errors";
import { embeddingFormat } from "../wire/embedding-formats";
import type { Target } from "../wire/target";

type Place = Pick<Target, "provider" | "wire" | "model">;

/** Paths are relative to a vault key's base URL. */

export function geminiPath(model: string, method: string, version = "v1beta"): string {
  return `/${version}/models/${encodeURIComponent(model)}:${method}`;
}

/** The signer puts the version, project and location before it. */
export function vertexPath(publisher: string, model: string, method: string): string {
  return `/publishers/${publisher}/models/${encodeURIComponent(model).replaceAll("%40", "@")}:${method}`;
}

export function bedrockPath(model: string, method: string): string {
  // Dots alone would be a step in the path, and the failed signature would be blamed on the key.
  if (/^\.+$/.test(model)) throw new Refusal("invalid_request", "model: this is not a Bedrock model id.");
  return `/model/${encodeURIComponent(model)}/${method}`;
}

function googlePath({ provider, model }: Place, method: string): string {
  return provider === "vertex" ? vertexPath("google", model, method) : geminiPath(model, method);
}

export function generatePath(place: Place, stream: boolean): string {
  const { provider, wire, model } = place;
  switch (wire) {
    case "chat":
      return "/chat/completions";
    case "responses":
      return "/responses";
    case "messages":
      if (provider !== "vertex") return "/v1/messages";
      return vertexPath("anthropic", model, stream ? "streamRawPredict" : "rawPredict");
    case "gemini":
      return googlePath(place, stream ? "streamGenerateContent?alt=sse" : "generateContent");
    case "converse":
      return bedrockPath(model, stream ? "converse-stream" : "converse");
  }
}

export function embedPath(place: Place): string {
  const method = embeddingFormat(place)?.method;
  if (!method) return "/embeddings";
  return place.wire === "converse" ? bedrockPath(place.model, method) : googlePath(place, method);
}

/** Where the provider counts a request's tokens for free, if it does. */
export function countPath(place: Place): string | undefined {
  const { provider, wire, model } = place;
  if (wire === "messages")
    return provider === "vertex"
      ? vertexPath("anthropic", "count-tokens", "rawPredict")
      : "/v1/messages/count_tokens";
  if (wire === "gemini") return googlePath(place, "countTokens");
  if (wire === "converse") {
    // Bedrock counts for Claude alone, and by the model's own id, not an inference profile's.
    const claude = /anthropic\.claude.*/.exec(model)?.[0];
    return claude && bedrockPath(claude, "count-tokens");
  }
  return wire === "responses" && provider === "openai" ? "/responses/input_tokens" : undefined;
}
