import { splitList } from "../../format";
import type { Budget, EndpointName, Period } from "../../limits";
import type { Inputs, Token } from "../data/api";

export interface BudgetDraft {
  usd: string;
  period: Period;
}

export interface McpGrantDraft {
  name: string;
  tools: string;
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
  /** Unlike the other lists, this one opens nothing when it is empty. */
  mcpServers: McpGrantDraft[];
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
  mcpServers: [],
};

export function draftOf({ limits, keyIds }: Pick<Token, "limits" | "keyIds">): LimitsDraft {
  return {
    budgets: budgetDrafts(limits.budgets, "total"),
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
    mcpServers: limits.mcpServers?.map(({ name, tools }) => ({ name, tools: tools?.join(", ") ?? "" })) ?? [],
  };
}

const count = (text: string): number | null => (text === "" ? null : Number(text));
const list = <Item>(items: Item[]): Item[] | null => (items.length > 0 ? items : null);

/** A blank becomes `null`, which means no limit both when a token is made and when it is changed. */
export function limitsInput(draft: LimitsDraft): Pick<Inputs["tokens"]["create"], "limits" | "keyIds"> {
  return {
    limits: {
      budgets: budgetsInput(draft.budgets),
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
      mcpServers: list(
        draft.mcpServers.map(({ name, tools }) => ({ name, tools: list(splitList(tools)) ?? undefined })),
      ),
      providerTools: draft.providerTools ? null : false,
    },
    keyIds: list(draft.keyIds),
  };
}

/** With no budget there is one blank row to type in. */
export function budgetDrafts(budgets: Budget[] | null | undefined, blank: Period): BudgetDraft[] {
  return budgets?.length
    ? budgets.map(({ usd, period }) => ({ usd: String(usd), period }))
    : [{ usd: "", period: blank }];
}

export function budgetsInput(drafts: BudgetDraft[]): Budget[] | null {
  return list(
    drafts.filter(({ usd }) => usd !== "").map(({ usd, period }) => ({ usd: Number(usd), period })),
  );
}
