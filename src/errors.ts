/** Every error that Boltvault itself answers with. This table drives the types, the replies and the docs. */
export const ERRORS = {
  invalid_request: { status: 400, meaning: "The body, a header or a parameter is malformed." },
  unsupported_content: { status: 400, meaning: "The target model's wire cannot carry part of the request." },
  invalid_token: { status: 401, meaning: "No token was sent, or it is malformed or unknown." },
  token_killed: { status: 401, meaning: "The token was killed. This cannot be undone." },
  token_expired: { status: 401, meaning: "The token is past its expiry." },
  unauthorized: { status: 401, meaning: "A management call has no valid key or session." },
  budget_exhausted: { status: 402, meaning: "What is left of a budget buys no useful answer." },
  token_paused: { status: 403, meaning: "The token is paused until someone resumes it." },
  model_not_allowed: { status: 403, meaning: "The model is not on the token's list." },
  ip_not_allowed: { status: 403, meaning: "The caller's address is not on the token's list, or is unknown." },
  endpoint_not_allowed: {
    status: 403,
    meaning: "The route, MCP server or provider tool is closed to this token.",
  },
  tool_not_allowed: { status: 403, meaning: "The MCP tool or method is outside the token's list of tools." },
  model_unpriced: { status: 403, meaning: "The token is under a budget and the model has no price." },
  loop_detected: { status: 403, meaning: "The conversation repeated itself, and its token is now paused." },
  forbidden: { status: 403, meaning: "The caller's role does not allow the call, or another site sent it." },
  model_not_found: { status: 404, meaning: "No provider is known for the model's name." },
  no_provider_key: { status: 404, meaning: "The token may use no live vault key for the provider." },
  not_found: { status: 404, meaning: "There is no such route or record." },
  conflict: {
    status: 409,
    meaning: "The record's state rules the change out, such as resuming a killed token.",
  },
  request_too_large: {
    status: 413,
    meaning: "The body is over 32 MB (1 MB for management), as sent or once inflated.",
  },
  rate_limited: { status: 429, meaning: "A rate or concurrency limit was reached. See Retry-After." },
  budget_busy: { status: 429, meaning: "Open requests hold the rest of a budget. See Retry-After." },
  internal_error: { status: 500, meaning: "A fault in Boltvault. Its log has the details." },
  upstream_error: { status: 502, meaning: "The provider could not be reached, or its answer broke." },
  upstream_key_rejected: { status: 502, meaning: "The provider rejected the vault key. The token is fine." },
  store_unavailable: { status: 503, meaning: "A limit could not be checked, so the request was refused." },
  upstream_timeout: { status: 504, meaning: "The provider was silent for too long, or time ran out." },
} as const;

export type ErrorCode = keyof typeof ERRORS;

export interface RefusalDetails {
  /** Only for a provider's own error, which keeps its status. */
  status?: number;
  retryAfterSeconds?: number;
  cause?: unknown;
}

const BRAND = Symbol.for("boltvault.refusal");
const SETUP_BRAND = Symbol.for("boltvault.setup");

/** An expected "no". Its message goes to the caller, so it names the cause and the fix, and holds no secret. */
export class Refusal extends Error {
  readonly [BRAND] = true;
  readonly code: ErrorCode;
  readonly status: number;
  readonly retryAfterSeconds: number | undefined;

  constructor(code: ErrorCode, message: string, details: RefusalDetails = {}) {
    super(message, { cause: details.cause });
    this.code = code;
    this.status = details.status ?? ERRORS[code].status;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }

  /** The Node server and the Next.js bundle each load a copy of this class, and share one runtime. */
  static [Symbol.hasInstance](value: unknown): value is Refusal {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** A setting is missing or wrong. Nothing can be served until it is mended. */
export class SetupError extends Refusal {
  readonly [SETUP_BRAND] = true;

  constructor(message: string) {
    super("store_unavailable", message);
  }

  /** The inherited test is true of any refusal. */
  static override [Symbol.hasInstance](value: unknown): value is SetupError {
    return value instanceof Refusal && SETUP_BRAND in value;
  }
}
