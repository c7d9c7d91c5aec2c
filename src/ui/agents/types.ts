import type { Outputs } from "../data/api";

export type Entry = Outputs["agents"]["get"];
export type Review = Outputs["reviews"]["write"];

/** As much of an entry as its snippets need. A shipped one, straight from the source, has no `source`. */
export type Setup = Pick<Entry, "id" | "name" | "place" | "snippet" | "extras" | "note" | "model"> &
  Partial<Pick<Entry, "source" | "authorName">>;
