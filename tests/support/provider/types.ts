import type { IncomingHttpHeaders } from "node:http";
import type { Recording } from "../recordings";

export type Json = Record<string, unknown>;

export interface SeenRequest {
  method: string;
  /** With its query. */
  path: string;
  headers: IncomingHttpHeaders;
  text: string;
  /** The JSON, or a form's text fields. Undefined when it is neither. */
  body: ReturnType<typeof JSON.parse>;
  files: Buffer[];
  /** `completed` is false when the connection ended before the reply did. */
  closed: Promise<{ completed: boolean }>;
}

export interface Generated {
  text?: string;
  /** Only Responses has a `namespace`, and `custom` calls, whose arguments are free text. */
  toolCalls?: { name: string; arguments: string | Json; namespace?: string; custom?: boolean }[];
  /** Includes reasoning, and never passes the request's limit. "limit" uses all of that. */
  outputTokens?: number | "limit";
  /** Includes the cache reads. */
  inputTokens?: number;
  cacheReadTokens?: number;
  reasoningTokens?: number;
  /** How many pieces a stream's text comes in. */
  chunks?: number;
  chunkDelayMs?: number;
  /** Before the headers. */
  delayMs?: number;
  /** A stream waits for this after its first text, and any other reply before its headers. */
  hold?: Promise<unknown>;
  /** Repeats the text until the client leaves, for at most a minute. */
  endless?: boolean;
  omitUsage?: boolean;
  /** Strikes after a stream's first text, or in place of a JSON body. "close" is a clean end with no finish. */
  fault?: "reset" | "close" | "stall" | "garbage";
}

export interface Raw {
  status: number;
  /** Anything but text or bytes is sent as JSON. */
  body: unknown;
  headers?: Record<string, string>;
  /** Nothing is sent until this resolves. */
  hold?: Promise<unknown>;
}

export type Answer = { recording: Pick<Recording, "response"> } | Raw | Generated;

export interface BillLine {
  model: string;
  /** Includes the cache reads. */
  inputTokens: number;
  cacheReadTokens: number;
  outputTokens: number;
  /** The part of the input that is audio or images. */
  mediaTokens?: number;
  /** For models that are not billed by the token. */
  characters?: number;
  seconds?: number;
  images?: number;
}

/** One generated answer, in no wire's terms. */
export interface Turn extends BillLine {
  id: string;
  request: SeenRequest;
  answers: number;
  text: string;
  toolCalls: { id: string; name: string; json: string; namespace?: string; custom?: boolean }[];
  reasoningTokens: number;
  hitLimit: boolean;
  omitUsage: boolean;
}

export interface Wire {
  /** The output limit in each of its spellings, and the number of answers. */
  asked(body: SeenRequest["body"]): { limits: unknown[]; answers?: number };
  whole(turn: Turn): Json;
  /** Each step gives the SSE frames to send. `turn` is updated as the text goes out. */
  stream(turn: Turn): { start(): string[]; text(piece: string): string[]; end(): string[] };
}
