import type { z } from "zod";
import type { Context } from "../../control/context";
import { Refusal } from "../../errors";
import type { Policy } from "../../gateway/policy";
import { type Destination, resolveModel } from "../../gateway/resolve-model";
import { Health, healthNote } from "../../gateway/routing/health";
import { policyOf } from "./policy";
import type { healthView, LeftOut } from "./schema";
import { collectInto, viewTarget } from "./views";

type Report = z.infer<typeof healthView>;

/** Read from the ledger's notes alone, so that every instance gives the same answer. */
export async function routingHealth(context: Context): Promise<Report> {
  const policy = await policyOf(context);
  const { keys, aliases } = policy.workspace;
  const health = new Health();
  const notes = keys.length > 0 ? await context.runtime.ledger.readNotes(keys.map(healthNote)) : [];
  for (const [index, key] of keys.entries()) health.learn(key, notes[index]);

  const targets = new Map<string, Report["targets"][number]>();
  const entryFor = (destination: Pick<Destination, "key" | "model">): Report["targets"][number] => {
    const name = `${destination.key.id} ${destination.model}`;
    const entry = targets.get(name) ?? { ...viewTarget(health, destination), aliases: [] };
    targets.set(name, entry);
    return entry;
  };
  const leftOut: LeftOut[] = [];
  for (const name of [...aliases.keys()].sort()) {
    for (const destination of reachable(policy, name, leftOut)) entryFor(destination).aliases.push(name);
  }
  for (const key of keys) for (const { model } of health.troubles(key)) entryFor({ key, model });
  return { targets: [...targets.values()], leftOut };
}

function reachable(policy: Policy, alias: string, leftOut: LeftOut[]): Destination[] {
  try {
    return resolveModel(policy, alias, undefined, collectInto(leftOut));
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
