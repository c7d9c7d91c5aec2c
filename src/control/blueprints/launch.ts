import { z } from "zod";
import type { Agent } from "../../agents/agent";
import { environmentFor, fillSnippet } from "../../agents/snippet";
import type { Db } from "../../db/database";
import { Refusal } from "../../errors";
import { matchesPattern } from "../../model-name";
import { may } from "../../roles";
import { insertAlias } from "../aliases/create";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { futureTime } from "../fields";
import { changeWorkspace } from "../policy-change";
import { insertToken } from "../tokens/create";
import { workspaceState } from "../workspace/state";
import type { BlueprintRole } from "./document";
import { byVersion, findBlueprint } from "./find";
import { childLimits, parentLimits } from "./limits";
import { planLaunch } from "./plan";
import { refuseProblems } from "./problems";

export const launchInput = byVersion.extend({
  expiresAt: futureTime.nullish(),
});

const launchedRole = z.object({
  name: z.string(),
  agentName: z.string(),
  tokenId: z.string(),
  token: z.string(),
  model: z.string().nullable().describe("Null when its list has only patterns. `snippets` then says MODEL."),
  environment: z.record(z.string(), z.string()).describe("The variables that the SDKs of its wire read."),
  snippets: z
    .array(z.object({ place: z.string(), snippet: z.string() }))
    .describe("Its agent's snippets, filled in."),
  note: z.string().nullable(),
});

export const launchView = z
  .object({
    tokenId: z.string().describe("The parent. Killing it stops every role."),
    version: z.int(),
    newAliases: z.array(z.string()),
    roles: z.array(launchedRole),
  })
  .meta({ id: "Launch" });
type Launch = z.infer<typeof launchView>;

/** One transaction: the aliases and all of the tokens, or nothing. */
export async function launchBlueprint(context: Context, input: z.infer<typeof launchInput>): Promise<Launch> {
  const { db } = context.runtime;
  const { blueprint, saved } = await findBlueprint(db, context, input);
  const { document, version } = saved;
  if (blueprint.workspaceId !== context.workspaceId && !input.version) {
    const problem = `version: name the one that you have read, since another workspace can change this blueprint. The latest is ${version}.`;
    throw new Refusal("invalid_request", problem);
  }
  const { origin = "" } = context;
  const { generation } = await workspaceState(context);

  const launch = async (tx: Db): Promise<Launch> => {
    const { problems, cast, newAliases } = await planLaunch(tx, context, document);
    refuseProblems(problems);
    for (const alias of newAliases) await insertAlias(tx, context, alias);

    const children = cast.map(({ role, agent }) => ({
      role,
      agent,
      limits: childLimits(document, role, agent.limits),
    }));
    const parent = await insertToken(tx, context, generation, {
      name: `${document.name} v${version}`,
      limits: parentLimits(
        document,
        children.map(({ limits }) => limits),
      ),
      expiresAt: input.expiresAt,
    });
    const roles: Launch["roles"] = [];
    for (const { role, agent, limits } of children) {
      const child = { name: role.name, limits, agentId: agent.id, parentId: parent.id };
      const { id, secret } = await insertToken(tx, context, generation, child);
      roles.push({ tokenId: id, ...handOver(role, agent, origin, secret) });
    }
    await writeAudit(tx, context, "blueprint.launch", blueprint.id, {
      name: document.name,
      version,
      parentId: parent.id,
    });
    return { tokenId: parent.id, version, newAliases: newAliases.map(({ name }) => name), roles };
  };
  const mayMakeAliases = document.aliases.length > 0 && may(context.role, "administer");
  return mayMakeAliases ? changeWorkspace(context, launch) : db.transaction(launch);
}

function handOver(
  { name, models }: BlueprintRole,
  agent: Agent,
  origin: string,
  token: string,
): Omit<Launch["roles"][number], "tokenId"> {
  const usual = models.some((pattern) => agent.model && matchesPattern(pattern, agent.model))
    ? agent.model
    : null;
  const model = models.find((pattern) => !pattern.includes("*")) ?? usual;
  const values = { origin, token, model: model ?? "MODEL" };
  return {
    name,
    agentName: agent.name,
    token,
    model,
    environment: environmentFor(agent.wire, origin, token),
    snippets: [...agent.extras, agent].map(({ place, snippet }) => ({
      place,
      snippet: fillSnippet(snippet, values),
    })),
    note: agent.note,
  };
}
