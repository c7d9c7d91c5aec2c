import type { Target } from "../wire/target";

type Place = Pick<Target, "provider" | "wire" | "model">;

/** Paths are relative to a vault key's base URL. */

export function geminiPath(model: string, method: string, version = "v1beta"): string {
  return `/${version}/models/${encodeURIComponent(model)}:${method}`;
}

export function generatePath({ wire, model }: Place, stream: boolean): string {
  switch (wire) {
    case "chat":
      return "/chat/completions";
    case "responses":
      return "/responses";
    case "messages":
      return "/v1/messages";
    case "gemini":
      return geminiPath(model, stream ? "streamGenerateContent?alt=sse" : "generateContent");
    case "converse":
      return `/model/${encodeURIComponent(model)}/${stream ? "converse-stream" : "converse"}`;
  }
}

export function embedPath({ wire, model }: Place): string {
  return wire === "gemini" ? geminiPath(model, "batchEmbedContents") : "/embeddings";
}

/** Where the provider counts a request's tokens for free, if it does. */
export function countPath({ provider, wire, model }: Place): string | undefined {
  if (wire === "messages") return "/v1/messages/count_tokens";
  if (wire === "gemini") return geminiPath(model, "countTokens");
  return wire === "responses" && provider === "openai" ? "/responses/input_tokens" : undefined;
}
