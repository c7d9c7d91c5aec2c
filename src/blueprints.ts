/** Blueprints, as they are stored and as the API shows them. */

import type { AliasTarget, Strategy } from "./aliases";
import type { CountedLimits, Limits } from "./limits";

/** Of the document. It rises only when an older Boltvault could not read a newer file. */
export const FORMAT_VERSION = 1;
export const MOST_ROLES = 20;
export const MOST_BLUEPRINT_ALIASES = 20;
/** Leaves room for the version in the parent token's name. */
export const LONGEST_BLUEPRINT_NAME = 80;
export const LONGEST_DESCRIPTION = 2000;

export interface StoredDocument {
  formatVersion: typeof FORMAT_VERSION;
  name: string;
  description: string;
  limits: CountedLimits;
  roles: { name: string; agent: string; models: string[]; limits: Omit<Limits, "models"> }[];
  aliases: {
    name: string;
    strategy: Strategy;
    targets: Omit<AliasTarget, "keyId">[];
    timeoutSeconds?: number;
  }[];
}

/** What a fork was made from, as it was then. */
export interface BlueprintOrigin {
  id: string;
  name: string;
  version: number;
}
