import type { Strategy } from "../../aliases";
import { FORMAT_VERSION } from "../../blueprints";
import { splitList } from "../../format";
import type { Inputs } from "../data/api";
import { readTargets, draftOf as targetDraft } from "../routing/target-fields";
import { type LimitsDraft, draftOf as limitsDraft, limitsInput } from "../tokens/limits-draft";
import type { BlueprintDocument } from "./queries";

export interface RoleDraft {
  /** Stays with a role when one above it is removed. */
  row: number;
  name: string;
  agent: string;
  /** Holds its models too. */
  limits: LimitsDraft;
}

export interface AliasDraft {
  row: number;
  name: string;
  strategy: Strategy;
  targets: ReturnType<typeof targetDraft>[];
  timeoutSeconds: string;
}

export interface BlueprintDraft {
  name: string;
  description: string;
  limits: LimitsDraft;
  roles: RoleDraft[];
  aliases: AliasDraft[];
}

export const BLANK_ROLE: BlueprintDocument["roles"][number] = {
  name: "",
  agent: "openai-sdk",
  models: [],
  limits: {},
};
export const BLANK_ALIAS: BlueprintDocument["aliases"][number] = {
  name: "",
  strategy: "in_order",
  targets: [{ model: "" }],
};
export const BLANK_DOCUMENT: BlueprintDocument = {
  formatVersion: FORMAT_VERSION,
  name: "",
  description: "",
  limits: { budgets: [{ usd: 10, period: "total" }] },
  roles: [BLANK_ROLE],
  aliases: [],
};

let rows = 0;

export function roleDraft({ name, agent, models, limits }: typeof BLANK_ROLE): RoleDraft {
  return { row: rows++, name, agent, limits: limitsDraft({ limits: { ...limits, models }, keyIds: null }) };
}

export function aliasDraft({ name, strategy, targets, timeoutSeconds }: typeof BLANK_ALIAS): AliasDraft {
  return {
    row: rows++,
    name,
    strategy,
    targets: targets.map(({ model, weight }) => targetDraft({ model, weight })),
    timeoutSeconds: String(timeoutSeconds ?? ""),
  };
}

export function draftOf({ name, description, limits, roles, aliases }: BlueprintDocument): BlueprintDraft {
  return {
    name,
    description,
    limits: limitsDraft({ limits, keyIds: null }),
    roles: roles.map(roleDraft),
    aliases: aliases.map(aliasDraft),
  };
}

export function documentOf(draft: BlueprintDraft): Inputs["blueprints"]["create"]["document"] {
  const { budgets, rpm, rpd, tpm, concurrency } = limitsInput(draft.limits).limits ?? {};
  return {
    formatVersion: FORMAT_VERSION,
    name: draft.name,
    description: draft.description,
    limits: { budgets, rpm, rpd, tpm, concurrency },
    roles: draft.roles.map(({ name, agent, limits: typed }) => {
      const { models: _, ...limits } = limitsInput(typed).limits ?? {};
      return { name, agent, models: splitList(typed.models), limits };
    }),
    aliases: draft.aliases.map(({ name, strategy, targets, timeoutSeconds }) => ({
      name,
      strategy,
      targets: readTargets(targets, strategy === "weighted"),
      timeoutSeconds: Number(timeoutSeconds) || null,
    })),
  };
}
