import type { Failure } from "./canonical";
import { isObject, type Json, type JsonObject } from "./json";
import { countOf, objectOf, objectsOf, parseObject, textOf } from "./lenient";

export interface ProviderError {
  message: string;
  /** The provider refused the vault key itself, rather than the request. */
  keyRejected: boolean;
  /** The account has no credit, or has reached a spending limit at the provider. */
  outOfCredit: boolean;
  retryAfterSeconds?: number;
  code?: string;
}

const LONGEST_MESSAGE = 4000;

/** A bad key is 400 on Gemini and xAI and 403 on Bedrock, so there only the words tell. */
const BAD_KEY =
  /^(incorrect|invalid) (x-)?api[ -]key|^(your )?api key (not valid|expired|not found|was reported|is (invalid|blocked|disabled))|^authentication failed|(security|bearer) token .*(invalid|expired)|^the request signature we calculated|^key based authentication is disabled/i;

/** Not every vendor says so with 402 or 429: it is 400 on Anthropic, Groq and DashScope, and 403 on xAI. */
const NO_CREDIT =
  /^your credit balance is too low|^you have reached your specified (workspace )?api usage limits|^your team .{0,60}used all available credits/i;
const NO_CREDIT_CODES = ["blocked_api_access", "Arrearage", "AllocationQuota.FreeTierOnly"];

/** Anthropic opens this with the name of the client's field, which must not pass for a verdict on the key. */
const UNKNOWN_FIELD = /: Extra inputs are not permitted/;

const STATUS_OF_CODE = new Map([
  ["invalid_request_error", 400],
  ["context_length_exceeded", 400],
  ["rate_limit_error", 429],
  ["rate_limit_exceeded", 429],
  ["insufficient_quota", 429],
  ["overloaded_error", 529],
]);

export function readProviderError(status: number, text: string): ProviderError {
  // Gemini wraps the error of an array stream in an array.
  const body = parseObject(text.trim().replace(/^\[(.*)\]$/s, "$1"));
  const error = isObject(body?.error) ? body.error : (body ?? {});
  const message =
    shorten(body ? messageOf(body) : plainText(text)) || `The provider answered with status ${status}.`;
  const details = objectsOf(error.details);
  const verdict = UNKNOWN_FIELD.test(text) ? "" : message;
  const keyInvalid = BAD_KEY.test(verdict) || details.some(({ reason }) => reason === "API_KEY_INVALID");
  const delay = Number.parseFloat(textOf(details.find((detail) => detail.retryDelay)?.retryDelay));
  const code = codeOf(error);
  return {
    message,
    keyRejected: status === 401 || ((status === 400 || status === 403) && keyInvalid),
    outOfCredit: status === 402 || NO_CREDIT.test(verdict) || NO_CREDIT_CODES.includes(code),
    ...(delay >= 0 && { retryAfterSeconds: Math.ceil(delay) }),
    ...(code && { code }),
  };
}

/** Whether a body or stream event that came with status 200 reports an error. */
export function holdsError({ type, object, error }: JsonObject): boolean {
  if (type === "error" || object === "error") return true;
  return isObject(error) ? Object.values(error).some(Boolean) : textOf(error) !== "";
}

/** An error that came after status 200. */
export function failureOf(body: JsonObject): Failure {
  const error = isObject(body.error) ? body.error : body;
  const code = codeOf(error) || "upstream_error";
  const stated = countOf(error.code) || countOf(error.status_code) || STATUS_OF_CODE.get(code) || 0;
  // A 401, 402 or 403 is about the vault key, and would make the agent blame its token.
  const status = stated === 400 || (stated > 403 && stated < 600) ? stated : 502;
  return { status, code, message: shorten(messageOf(body)) || "The provider reported an error." };
}

function messageOf(value: Json | undefined, depth = 0): string {
  if (typeof value === "string") return value;
  if (depth > 4) return "";
  if (Array.isArray(value)) return value.map((item) => messageOf(item, depth + 1)).join("; ");
  const { error, message, Message, detail, msg, loc } = objectOf(value);
  // Validation errors from FastAPI, which Mistral and vLLM use, give the field apart from the fault.
  if (Array.isArray(loc))
    return `${loc.filter((step) => typeof step !== "object").join(".")}: ${textOf(msg)}`;
  const nested = isObject(error) ? [error, message] : [message, error];
  return [...nested, Message, detail].map((item) => messageOf(item, depth + 1)).find(Boolean) ?? "";
}

function codeOf({ code, status, type }: JsonObject): string {
  return textOf(code) || textOf(status) || (type === "error" ? "" : textOf(type));
}

function plainText(text: string): string {
  return text.trimStart().startsWith("<") ? (/<title>([^<]*)</i.exec(text)?.[1] ?? "") : text;
}

/** Cuts between words: half of an echoed key would get past the search that removes secrets. */
function shorten(message: string): string {
  const trimmed = message.trim();
  if (trimmed.length <= LONGEST_MESSAGE) return trimmed;
  return `${trimmed.slice(0, Math.max(0, trimmed.lastIndexOf(" ", LONGEST_MESSAGE)))} ...`;
}
