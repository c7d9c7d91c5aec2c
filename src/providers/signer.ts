import type { UpstreamRequest } from "./upstream";

export interface Signed {
  url: string;
  headers: Record<string, string>;
}

/** Authenticates the requests of one vault key whose secret is not simply sent in a header. */
export interface Signer {
  /** Each part of the credential, and each token made from it that an open request may have carried. */
  readonly secrets: readonly string[];
  sign(request: UpstreamRequest): Promise<Signed>;
}
