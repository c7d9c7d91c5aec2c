import type { Readable } from "node:stream";
import { Agent } from "undici";
import { guardedLookup, PrivateAddressError, urlFault } from "./address-guard";
import { Answer } from "./answer";
import { bedrockSigner } from "./bedrock-signer";
import type { Signer } from "./signer";
import { PROVIDERS, type ProviderId } from "./table";
import { vertexSigner } from "./vertex-signer";

export interface Credentials {
  provider: ProviderId;
  baseUrl: string;
  secret: string;
}

export interface UpstreamRequest {
  method: "GET" | "POST" | "DELETE";
  /** Relative to the base URL, with its query. */
  path: string;
  headers: Record<string, string>;
  body?: string | Uint8Array;
  /** Lifts the limit on silence, once the answer has begun. */
  patient?: boolean;
  /** Is given the function that cancels the call. */
  whenStopped(cancel: () => void): void;
}

export function stopAfter(ms: number): UpstreamRequest["whenStopped"] {
  return (cancel) => void setTimeout(cancel, ms).unref();
}

/** Keys travel in headers. A key in a URL ends up in logs and error messages. */
function keyHeaders({ provider, secret }: Credentials): Record<string, string> {
  const { dialect } = PROVIDERS[provider];
  if (dialect === "anthropic") return { "x-api-key": secret, "anthropic-version": "2023-06-01" };
  if (dialect === "google") return { "x-goog-api-key": secret };
  return provider === "azure" ? { "api-key": secret } : { authorization: `Bearer ${secret}` };
}

const ORIGIN = /^\w+:\/\/[^/]+/;
const LARGE_BODY = 16 * 1024;

/** undici keeps a plain body until the answer has ended, which for a stream can be minutes. */
function sentOnce(bytes: Uint8Array): Readable {
  const pending = [bytes];
  // It takes any iterable, although its types do not say so.
  return { [Symbol.iterator]: () => pending.splice(0).values() } as unknown as Readable;
}

/** The one way in which a provider key leaves the process. Redirects are not followed. */
export class Upstream {
  readonly #agent: Agent;
  readonly #allowPrivate: boolean;
  readonly #connectErrors = new WeakSet<object>();
  readonly #signers = new WeakMap<Credentials, Signer>();

  constructor(allowPrivate: boolean, timeoutMs: number) {
    this.#allowPrivate = allowPrivate;
    this.#agent = new Agent({
      connect: allowPrivate ? {} : { lookup: guardedLookup() },
      headersTimeout: timeoutMs,
      bodyTimeout: timeoutMs,
    });
    this.#agent.on("connectionError", (_origin, _targets, error) => this.#connectErrors.add(error));
  }

  /** Resolves when the provider's headers arrive. */
  send(credentials: Credentials, request: UpstreamRequest): Promise<Answer> {
    const signer = this.#signerOf(credentials);
    if (signer) return this.#sendSigned(signer, request);
    return this.#dispatch(credentials.baseUrl, request.path, keyHeaders(credentials), request);
  }

  /** A call to a server that is no provider, behind the same address guard. */
  sendWithoutKey(origin: string, request: UpstreamRequest): Promise<Answer> {
    return this.#dispatch(origin, request.path, {}, request);
  }

  /** All that must not be passed on of a credential that has parts. Undefined for a plain key. */
  secretParts(credentials: Credentials): readonly string[] | undefined {
    return this.#signerOf(credentials)?.secrets;
  }

  #signerOf(credentials: Credentials): Signer | undefined {
    const { provider, baseUrl, secret } = credentials;
    if (provider !== "bedrock" && provider !== "vertex") return undefined;
    const signer =
      this.#signers.get(credentials) ??
      (provider === "bedrock" ? bedrockSigner : vertexSigner)(baseUrl, secret);
    this.#signers.set(credentials, signer);
    return signer;
  }

  async #sendSigned(signer: Signer, request: UpstreamRequest): Promise<Answer> {
    const { url, headers } = await signer.sign(request);
    const answer = await this.#dispatch(url, "", headers, request);
    for (const [name, value] of Object.entries(answer.headers)) {
      if (signer.secrets.some((part) => String(value).includes(part))) delete answer.headers[name];
    }
    return answer;
  }

  #dispatch(
    baseUrl: string,
    rest: string,
    auth: Record<string, string>,
    request: UpstreamRequest,
  ): Promise<Answer> {
    const { method, body } = request;
    const large = typeof body === "object" && body.length > LARGE_BODY ? body : undefined;
    const headers = {
      "user-agent": "boltvault",
      "accept-encoding": "identity",
      "content-length": large && String(large.length),
      ...auth,
      ...request.headers,
    };
    const origin = ORIGIN.exec(baseUrl)?.[0] ?? baseUrl;
    // A socket to a literal address makes no lookup, and the key may have been saved under another setting.
    const fault = this.#allowPrivate ? undefined : urlFault(new URL(origin));
    if (fault) return Promise.reject(new PrivateAddressError(fault));
    const path = baseUrl.slice(origin.length) + rest;
    const answer = new Answer();
    // First, so that a request that was stopped while it was being signed is never written.
    request.whenStopped(answer.cancel.bind(answer, undefined));
    const bodyTimeout = request.patient ? 0 : undefined;
    this.#agent.dispatch(
      { method, origin, path, headers, bodyTimeout, body: large ? sentOnce(large) : body },
      answer,
    );
    return answer.begun;
  }

  /** Whether an error came before there was a connection, so that the provider cannot have billed anything. */
  neverConnected(error: unknown): boolean {
    return error instanceof PrivateAddressError || (error instanceof Error && this.#connectErrors.has(error));
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }
}
