import { splitList } from "../../format";
import type { EndpointName, Period } from "../../limits";
import type { Inputs, Token } from "../data/api";

export interface BudgetDraft {
  usd: string;
  period: Period;
}

/** A token's limits as they are typed. Blank text and an empty list both mean no limit. */
export interface LimitsDraft {
  budgets: BudgetDraft[];
  rpm: string;
  rpd: string;
  tpm: string;
  concurrency: string;
  maxOutputTokens: string;
  cacheSeconds: string;
  loopRepeats: string;
  delegate: boolean;
  models: string;
  ips: string;
  endpoints: EndpointName[];
  providerTools: boolean;
  keyIds: string[];
}

/** A new token starts with a budget, so that an unbounded one is always a choice. */
export const STARTING_LIMITS: LimitsDraft = {
  budgets: [{ usd: "5", period: "total" }],
  rpm: "",
  rpd: "",
  tpm: "",
  concurrency: "",
  maxOutputTokens: "",
  cacheSeconds: "",
  loopRepeats: "",
  delegate: false,
  models: "",
  ips: "",
  endpoints: [],
  providerTools: true,
  keyIds: [],
};

export function draftOf({ limits, keyIds }: Token): LimitsDraft {
  const budgets = limits.budgets?.map(({ usd, period }) => ({ usd: String(usd), period })) ?? [];
  return {
    budgets: budgets.length > 0 ? budgets : [{ usd: "", period: "total" }],
    rpm: String(limits.rpm ?? ""),
    rpd: String(limits.rpd ?? ""),
    tpm: String(limits.tpm ?? ""),
    concurrency: String(limits.concurrency ?? ""),
    maxOutputTokens: String(limits.maxOutputTokens ?? ""),
    cacheSeconds: String(limits.cacheSeconds ?? ""),
    loopRepeats: String(limits.loopRepeats ?? ""),
    delegate: limits.delegate ?? false,
    models: limits.models?.join(", ") ?? "",
    ips: limits.ips?.join(", ") ?? "",
    endpoints: limits.endpoints ?? [],
    providerTools: limits.providerTools ?? true,
    keyIds: keyIds ?? [],
  };
}

const count = (text: string): number | null => (text === "" ? null : Number(text));
const list = <Item>(items: Item[]): Item[] | null => (items.length > 0 ? items : null);

/** A blank becomes `null`, which means no limit both when a token is made and when it is changed. */
export function limitsInput(draft: LimitsDraft): Pick<Inputs["tokens"]["create"], "limits" | "keyIds"> {
  const budgets = draft.budgets.filter(({ usd }) => usd !== "");
  return {
    limits: {
      budgets: list(budgets.map(({ usd, period }) => ({ usd: Number(usd), period }))),
      rpm: count(draft.rpm),
      rpd: count(draft.rpd),
      tpm: count(draft.tpm),
      concurrency: count(draft.concurrency),
      maxOutputTokens: count(draft.maxOutputTokens),
      cacheSeconds: count(draft.cacheSeconds),
      loopRepeats: count(draft.loopRepeats),
      delegate: draft.delegate || null,
      models: list(splitList(draft.models)),
      ips: list(splitList(draft.ips)),
      endpoints: list(draft.endpoints),
      providerTools: draft.providerTools ? null : false,
    },
    keyIds: list(draft.keyIds),
  };
}
