import type { RequestRecord } from "../db/schema";
import { MODEL_NAME } from "../model-name";

export const TOKEN_TYPES = {
  inputTokens: "input",
  outputTokens: "output",
  cacheReadTokens: "cache_read",
  cacheWriteTokens: "cache_write",
  reasoningTokens: "reasoning",
} as const;

export type TokenCount = keyof typeof TOKEN_TYPES;
export const TOKEN_COUNTS = Object.keys(TOKEN_TYPES) as TokenCount[];

/** One attempt on a provider. */
export interface ProviderCall {
  record: Pick<
    RequestRecord,
    TokenCount | "keyId" | "provider" | "stream" | "status" | "error" | "costNanos" | "estimated"
  >;
  /** As the GenAI conventions name it, where they do. */
  operation: string;
  model: string;
  answeringModel: string | undefined;
  outputLimit: number | undefined;
  startedAt: number;
  firstTokenAt: number | undefined;
  endedAt: number;
}

/**
 * All that telemetry is told of a request. It has no body, path or error message, because those can quote a
 * prompt or a key. Models' names have been through `reportableModel`.
 */
export interface Report {
  id: string;
  /** Both are absent when the token is missing or unknown. */
  workspaceId: string | undefined;
  tokenId: string | undefined;
  address: string | undefined;
  method: string;
  /** Absent for a path that is no route. */
  action: string | undefined;
  wire: string | undefined;
  /** Both are empty when the request ended before they were known. */
  provider: string;
  model: string;
  alias: string | undefined;
  cache: "hit" | "miss" | undefined;
  status: number;
  error: string | undefined;
  calls: ProviderCall[];
  traceparent: string | undefined;
  startedAt: number;
  endedAt: number;
}

export const OTHER_MODEL = "other";

const CREDENTIAL = /bv[tapi]_|(^|[^a-z])(sk-|xai-\w{20}|gsk_|AIza|AKIA)/;

/** A caller can put anything in `model`, such as a sentence or, with two arguments swapped, its key. */
export function reportableModel(name: string | undefined): string {
  if (!name) return "";
  return MODEL_NAME.test(name) && !CREDENTIAL.test(name) ? name : OTHER_MODEL;
}
