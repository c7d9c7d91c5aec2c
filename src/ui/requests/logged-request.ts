import { ERRORS, type ErrorCode } from "../../errors";
import { formatMoney } from "../../format";
import type { Outputs } from "../data/api";
import { providerName } from "../vault/provider-name";
import type { FilterName } from "./filters";

export type LoggedRequest = Outputs["requests"]["list"]["items"][number];

/** What a filter's value is called, as told by a request that it matches. */
export function nameOf(request: LoggedRequest, filter: FilterName): string | null {
  if (filter === "tokenId") return request.tokenName;
  if (filter === "keyId") return request.keyLabel;
  return filter === "provider" ? providerName(request.provider) : request[filter];
}

export function reasonOf({ message, error }: LoggedRequest): string | null {
  return message ?? (error && Object.hasOwn(ERRORS, error) ? ERRORS[error as ErrorCode].meaning : error);
}

export function costOf({ costUsd }: Pick<LoggedRequest, "costUsd">): string {
  return costUsd === null ? "No price" : formatMoney(costUsd);
}

export function markedCostOf(charge: Pick<LoggedRequest, "costUsd" | "estimated">): string {
  return `${charge.estimated && charge.costUsd ? "≈" : ""}${costOf(charge)}`;
}

export function formatMs(ms: number): string {
  return ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`;
}
