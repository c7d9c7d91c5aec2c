import { type inferParserType, parseAsString, parseAsStringLiteral } from "nuqs";

export const OUTCOMES = [
  { value: "all", label: "All" },
  { value: "succeeded", label: "Succeeded" },
  { value: "failed", label: "Failed" },
  { value: "refused", label: "Refused" },
] as const;

export const FILTER_LABELS = {
  id: "Request",
  tokenId: "Token",
  keyId: "Key",
  provider: "Provider",
  model: "Model",
  alias: "Alias",
  error: "Reason",
};
export type FilterName = keyof typeof FILTER_LABELS;
export const FILTER_NAMES = Object.keys(FILTER_LABELS) as FilterName[];

/** Named as in the API, so that one query string serves the page, the list and the export. */
export const FILTERS = {
  id: parseAsString,
  tokenId: parseAsString,
  keyId: parseAsString,
  provider: parseAsString,
  model: parseAsString,
  alias: parseAsString,
  error: parseAsString,
  outcome: parseAsStringLiteral(OUTCOMES.map(({ value }) => value)).withDefault("all"),
};
export type Filters = inferParserType<typeof FILTERS>;

export const NO_FILTERS: Filters = {
  id: null,
  tokenId: null,
  keyId: null,
  provider: null,
  model: null,
  alias: null,
  error: null,
  outcome: "all",
};

export function exactFilters(filters: Filters): Partial<Record<FilterName, string>> {
  return Object.fromEntries(FILTER_NAMES.flatMap((name) => (filters[name] ? [[name, filters[name]]] : [])));
}

export function exportUrl(filters: Filters): string {
  // The outcome is always sent, because the API's default leaves refusals out.
  return `/api/admin/requests.csv?${new URLSearchParams({ ...exactFilters(filters), outcome: filters.outcome })}`;
}
