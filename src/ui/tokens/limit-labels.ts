import type { EndpointName } from "../../limits";
import type { Key } from "../data/api";

export const COUNTS = [
  ["rpm", "Requests per minute"],
  ["rpd", "Requests per day"],
  ["tpm", "Tokens per minute"],
  ["concurrency", "Requests at once"],
  ["maxOutputTokens", "Max output tokens"],
] as const;

export const ENDPOINT_LABELS: Record<EndpointName, string> = {
  generate: "Text generation",
  embeddings: "Embeddings",
  audio: "Audio",
  images: "Images",
  models: "Model list",
  passthrough: "Passthrough",
};

export function keyLabel(id: string, keys: Key[] | undefined): string {
  const key = keys?.find((candidate) => candidate.id === id);
  if (!key) return keys ? "A deleted key" : id;
  return `${key.label} ${key.status === "active" ? key.hint : `(${key.status})`}`;
}
