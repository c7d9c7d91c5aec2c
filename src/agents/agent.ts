import type { Limits } from "../limits";
import type { WireName } from "../wire/metering";

export const WIRE_LABELS: Record<WireName, string> = {
  chat: "OpenAI Chat",
  responses: "OpenAI Responses",
  messages: "Anthropic Messages",
  gemini: "Gemini",
};
export const AGENT_WIRES = Object.keys(WIRE_LABELS) as WireName[];

export const MOST_EXTRAS = 4;

/** Addresses and MCP servers belong to one workspace, and an entry may be read in another. */
export type SuggestedLimits = Omit<Limits, "ips" | "mcpServers">;

/** A template, and where its text goes. */
export interface SetupPart {
  place: string;
  snippet: string;
}

/** An entry of the registry, whether it is shipped or someone wrote it. */
export interface Agent extends SetupPart {
  id: string;
  name: string;
  description: string;
  wire: WireName;
  /** What has to be in place before the snippet is used, such as a settings file. */
  extras: SetupPart[];
  note: string | null;
  /** The model to name, if the token can use it. */
  model: string | null;
  limits: SuggestedLimits;
}
