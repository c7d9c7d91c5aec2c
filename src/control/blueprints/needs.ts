import { and, eq } from "drizzle-orm";
import type { Agent } from "../../agents/agent";
import type { Db } from "../../db/database";
import { type Alias, aliases, mcpServers, providerKeys } from "../../db/schema";
import { modelHome } from "../../providers/model-home";
import { PROVIDERS } from "../../providers/table";
import type { Context } from "../context";
import { agentNamed } from "./agent-named";
import type { BlueprintDocument, BlueprintRole } from "./document";

export interface Needs {
  /** The providers, agents and MCP servers that the workspace lacks. */
  problems: string[];
  /** The roles whose agents were found. */
  cast: { role: BlueprintRole; agent: Agent }[];
  /** The workspace's aliases, by name. */
  existing: Map<string, Alias>;
}

/** Holds a document against what the caller's workspace has. */
export async function readNeeds(db: Db, context: Context, document: BlueprintDocument): Promise<Needs> {
  const { workspaceId } = context;
  const keys = await db
    .select({ provider: providerKeys.provider, models: providerKeys.models })
    .from(providerKeys)
    .where(
      and(
        eq(providerKeys.workspaceId, workspaceId),
        eq(providerKeys.status, "active"),
        eq(providerKeys.disabled, false),
      ),
    );
  const servers = await db
    .select({ name: mcpServers.name })
    .from(mcpServers)
    .where(eq(mcpServers.workspaceId, workspaceId));
  const rows = await db.select().from(aliases).where(eq(aliases.workspaceId, workspaceId));
  const needs: Needs = { problems: [], cast: [], existing: new Map(rows.map((row) => [row.name, row])) };
  const aliasNames = new Set([...rows, ...document.aliases].map(({ name }) => name));
  const note = (problem: string): void => void needs.problems.push(problem);

  const checkModel = (path: string, model: string): void => {
    const provider = modelHome(model, keys)?.provider;
    if (provider && !keys.some((key) => key.provider === provider)) {
      const { name } = PROVIDERS[provider];
      note(
        `${path}: "${model}" needs a live ${name} key, and the vault has none. Add one, or use another model.`,
      );
    } else if (!provider && !model.includes("*")) {
      note(
        `${path}: "${model}" is no alias, and no provider is known for it. Write provider:model, or list it on a vault key.`,
      );
    }
  };

  for (const [index, role] of document.roles.entries()) {
    const agent = await agentNamed(db, context, role.agent);
    if (agent) needs.cast.push({ role, agent });
    else note(`roles.${index}.agent: this workspace has no agent "${role.agent}". Add it, or use another.`);
    for (const [at, model] of role.models.entries())
      if (!aliasNames.has(model)) checkModel(`roles.${index}.models.${at}`, model);
    for (const [at, { name }] of (role.limits.mcpServers ?? []).entries()) {
      if (!servers.some((server) => server.name === name))
        note(`roles.${index}.limits.mcpServers.${at}: the vault has no MCP server "${name}". Add it.`);
    }
  }
  for (const [index, { name, targets }] of document.aliases.entries()) {
    for (const [at, { model }] of targets.entries()) {
      const pinned = needs.existing.get(name)?.targets.some((own) => own.model === model && own.keyId);
      if (!pinned && (model === name || !aliasNames.has(model)))
        checkModel(`aliases.${index}.targets.${at}.model`, model);
    }
  }
  return needs;
}
