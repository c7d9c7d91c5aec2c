/** The limits that a person sets, as they are stored and as the API shows them. */

export const PERIODS = ["total", "hour", "day", "week", "month"] as const;
export type Period = (typeof PERIODS)[number];

export const ENDPOINTS = ["generate", "embeddings", "audio", "images", "models", "passthrough"] as const;
export type EndpointName = (typeof ENDPOINTS)[number];

export const MOST_LOOP_REPEATS = 100;
/** Thirty days. */
export const MOST_CACHE_SECONDS = 2_592_000;
export const CACHE_BYTES_PER_WORKSPACE = 64 * 1024 * 1024;

export const RATE_UNITS = {
  rpm: "requests a minute",
  rpd: "requests a day",
  tpm: "tokens a minute",
  concurrency: "requests at once",
};

export interface Budget {
  usd: number;
  period: Period;
}

/** The limits that the ledger counts. A workspace has these alone. */
export interface CountedLimits {
  rpm?: number;
  rpd?: number;
  tpm?: number;
  concurrency?: number;
  budgets?: Budget[];
}

/** Opens one MCP server to a token: whole, or only the tools that match. */
export interface McpGrant {
  name: string;
  tools?: string[];
}

export interface Limits extends CountedLimits {
  maxOutputTokens?: number;
  models?: string[];
  ips?: string[];
  endpoints?: EndpointName[];
  providerTools?: boolean;
  delegate?: boolean;
  loopRepeats?: number;
  cacheSeconds?: number;
  mcpServers?: McpGrant[];
}

export type Status = "active" | "paused" | "killed";

/** A workspace's own price for a model, in dollars per million tokens unless a name says otherwise. */
export interface CustomPrice {
  inputPerMillion: number;
  outputPerMillion: number;
  cacheReadPerMillion?: number;
  cacheWritePerMillion?: number;
  cacheWriteHourPerMillion?: number;
  perImage?: number;
  perAudioMinute?: number;
  perMillionCharacters?: number;
  maxOutputTokens?: number;
  contextWindow?: number;
}
