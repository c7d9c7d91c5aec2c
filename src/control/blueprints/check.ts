import { z } from "zod";
import type { Context } from "../context";
import { type ByVersion, findBlueprint } from "./find";
import { planLaunch } from "./plan";

export const checkView = z.object({
  problems: z.array(z.string()).describe("What would refuse a launch by the caller."),
  newAliases: z.array(z.string()).describe("The aliases that it would make."),
});

export async function checkBlueprint(context: Context, input: ByVersion): Promise<z.infer<typeof checkView>> {
  const { db } = context.runtime;
  const { saved } = await findBlueprint(db, context, input);
  const { problems, newAliases } = await planLaunch(db, context, saved.document);
  return { problems, newAliases: newAliases.map(({ name }) => name) };
}
