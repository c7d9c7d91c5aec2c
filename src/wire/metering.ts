/** What the gateway needs to know of a request and its answer in order to limit and charge it. */

import type { Failure } from "./canonical";

export type WireName = "chat" | "responses" | "messages" | "gemini";

/** Token counts with one meaning on every wire. */
export interface Usage {
  /** Includes the cache reads and writes. */
  inputTokens: number;
  cacheReadTokens: number;
  /** Writes of every lifetime. */
  cacheWriteTokens: number;
  /** The part of the writes that is kept for an hour. */
  cacheWriteHourTokens: number;
  /** The part of the input that is audio. */
  inputAudioTokens: number;
  /** Includes reasoning. */
  outputTokens: number;
  reasoningTokens: number;
  /** The parts of the output that are audio and images. */
  outputAudioTokens: number;
  outputImageTokens: number;
  webSearches: number;
  /** As the provider named it: "priority", "flex", "fast" and so on. */
  serviceTier?: string;
  /** Work billed on top of the counts above, such as an advisor's turns or a compaction. */
  extra?: { model?: string; usage: Usage }[];
}

export const NO_USAGE: Readonly<Usage> = Object.freeze({
  inputTokens: 0,
  cacheReadTokens: 0,
  cacheWriteTokens: 0,
  cacheWriteHourTokens: 0,
  inputAudioTokens: 0,
  outputTokens: 0,
  reasoningTokens: 0,
  outputAudioTokens: 0,
  outputImageTokens: 0,
  webSearches: 0,
});

/** What a request can cost, read from the very body that goes to the provider. */
export interface Demand {
  /** UTF-8 bytes of the body, less the inline media that is counted below. */
  textBytes: number;
  images: number;
  /** Input whose size the body does not show: documents, audio, video, file ids, stored conversations. */
  opaqueInput: boolean;
  /** The largest output limit in any spelling, or undefined when the request names none. */
  outputLimit: number | undefined;
  /** The smallest output limit that the provider would accept for this request. */
  leastOutputLimit: number;
  /** How many answers are asked for, each with the whole output limit. */
  answers: number;
  /** Models other than the main one that may run: fallback lists, and models named inside tools. */
  otherModels: string[];
  /** Tools that the provider runs and bills itself, by type. */
  providerTools: string[];
  /** The longest-lived cache write that the request asks for. */
  cacheWrite: "none" | "short" | "hour";
  /** Whether the answer may hold audio or images, which cost more than text. */
  mediaOutput: boolean;
  serviceTier: string | undefined;
  /** The answer is left at the provider to be fetched later, so its usage would never be seen. */
  background: boolean;
}

/** What has been seen of an answer so far. */
export interface Reading {
  /** The latest counts that the provider sent. */
  usage: Usage | undefined;
  /** Whether those counts are the provider's last word. */
  usageIsFinal: boolean;
  /** UTF-8 bytes of text, thinking and tool arguments, for an estimate when no final counts come. */
  outputBytes: number;
  /** The model that the provider says answered. */
  model: string | undefined;
  /** The provider itself said that it failed, as opposed to an answer that broke on the way. */
  providerError?: Failure;
  state: "open" | "finished" | "failed";
}

/** How far an answer of any kind has come. */
export type Progress = Pick<Reading, "outputBytes" | "providerError" | "state">;
