import { formatGrant, formatMoney } from "../../format";
import type { McpGrant } from "../../limits";
import type { Outputs } from "../data/api";
import { PERIOD_LABELS } from "../tokens/periods";

export type Entry = Outputs["audit"]["list"]["items"][number];

/** What was done, in words that the name of its target follows. */
const DEEDS: Record<string, string> = {
  "token.create": "Made the token",
  "token.update": "Changed the token",
  "token.rotate": "Replaced the secret of the token",
  "token.pause": "Paused the token",
  "token.loop": "Found a loop, and paused the token",
  "token.resume": "Resumed the token",
  "token.kill": "Killed the token",
  "key.create": "Added the provider key",
  "key.update": "Changed the provider key",
  "key.kill": "Killed the provider key",
  "key.delete": "Deleted the provider key",
  "mcp_server.create": "Added the MCP server",
  "mcp_server.update": "Changed the MCP server",
  "mcp_server.delete": "Deleted the MCP server",
  "agent.create": "Added the agent",
  "agent.update": "Changed the agent",
  "agent.unshare": "Unshared the agent",
  "agent.delete": "Deleted the agent",
  "review.write": "Reviewed the agent",
  "review.delete": "Deleted a review of the agent",
  "alias.create": "Made the alias",
  "alias.update": "Changed the alias",
  "alias.delete": "Deleted the alias",
  "blueprint.create": "Made the blueprint",
  "blueprint.update": "Changed the blueprint",
  "blueprint.share": "Shared the blueprint",
  "blueprint.unshare": "Unshared the blueprint",
  "blueprint.launch": "Launched the blueprint",
  "blueprint.delete": "Deleted the blueprint",
  "webhook.create": "Added the webhook",
  "webhook.update": "Changed the webhook",
  "webhook.delete": "Deleted the webhook",
  "price.set": "Set the price of",
  "price.delete": "Removed the price of",
  "management_key.create": "Made the management key",
  "management_key.delete": "Revoked the management key",
  "invite.create": "Invited",
  "invite.delete": "Withdrew the invitation for",
  "member.join": "Joined as",
  "member.update": "Changed the member",
  "member.remove": "Removed the member",
  "member.leave": "Left as",
  "member.rotate_key": "Replaced the personal key of",
  "workspace.create": "Made the workspace",
  "workspace.update": "Changed the workspace",
  "workspace.kill_all": "Killed every token",
  "cache.purge": "Purged the cache",
  "rotation.run": "Began re-sealing under the current master key",
};

const LABELS: Record<string, string> = {
  budgets: "budget",
  rpm: "requests per minute",
  rpd: "requests per day",
  tpm: "tokens per minute",
  concurrency: "requests at once",
  ips: "addresses",
  keyIds: "keys",
  agentId: "agent",
  parentId: "parent",
  requestId: "request",
  delegate: "makes children",
  expiresAt: "expiry",
  url: "URL",
  mcpServers: "MCP servers",
  baseUrl: "base URL",
  hint: "new secret",
  timeoutSeconds: "timeout in seconds",
  purged: "answers",
  remaining: "rows to re-seal",
};

interface Description {
  deed: string;
  target: string | undefined;
  /** The settings that it was given, such as "Budget: $5.00 per day". */
  facts: string[];
}

export function describeEntry(entry: Entry): Description {
  const target = targetOf(entry);
  const fields = fieldsOf(entry.details).filter(([, value]) => value !== target);
  const facts = fields
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${labelOf(name)}: ${wordsFor(name, value)}`);
  const unset = fields.filter(([, value]) => value === null).map(([name]) => labelOf(name).toLowerCase());
  // In a change, a null may have lifted a limit. In a new token it says nothing.
  if (unset.length > 0 && entry.action.endsWith(".update")) facts.push(`Not set: ${unset.join(", ")}`);
  return { deed: DEEDS[entry.action] ?? entry.action, target, facts };
}

/** What has been deleted has no name now, so the entry's own record of it is used. */
function targetOf({ action, targetId, targetName, details }: Entry): string | undefined {
  if (/^(workspace|cache|rotation)\./.test(action)) return undefined;
  return String(targetName ?? details.name ?? details.label ?? details.model ?? targetId);
}

function fieldsOf(details: object): [string, unknown][] {
  return Object.entries(details).flatMap(([name, value]): [string, unknown][] =>
    name === "limits" ? fieldsOf(value) : [[name, value]],
  );
}

function labelOf(name: string): string {
  const label = LABELS[name] ?? name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return label.charAt(0).toUpperCase() + label.slice(1);
}

function wordsFor(name: string, value: unknown): string {
  if (name === "strategy") return String(value).replaceAll("_", " ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") {
    return name.endsWith("PerMillion") ? formatMoney(value) : value.toLocaleString("en-US");
  }
  if (Array.isArray(value)) return value.map((item) => wordsFor(name, item)).join(", ") || "none";
  if (typeof value !== "object" || value === null)
    return name === "expiresAt" ? new Date(String(value)).toLocaleString() : String(value);
  if (name === "targets" && "model" in value) {
    const notes = ["keyId" in value && value.keyId, "weight" in value && `weight ${value.weight}`].filter(
      Boolean,
    );
    return notes.length > 0 ? `${value.model} (${notes.join(", ")})` : String(value.model);
  }
  if (name === "mcpServers") return formatGrant(value as McpGrant);
  if ("usd" in value && "period" in value) {
    const periods: Record<string, string> = PERIOD_LABELS;
    return `${formatMoney(Number(value.usd))} ${periods[String(value.period)]}`;
  }
  return fieldsOf(value)
    .map(([part, amount]) => `${wordsFor(part, amount)} ${labelOf(part).toLowerCase()}`)
    .join(", ");
}
