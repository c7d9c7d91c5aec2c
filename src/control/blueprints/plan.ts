import type { Db } from "../../db/database";
import { modelHome } from "../../providers/model-home";
import { may } from "../../roles";
import { AliasCheck } from "../aliases/check";
import type { Context } from "../context";
import { aliasDepth } from "./check-document";
import type { BlueprintAlias, BlueprintDocument } from "./document";
import { type Needs, readNeeds } from "./needs";

interface Plan extends Pick<Needs, "problems" | "cast"> {
  /** Each comes after those that it names. */
  newAliases: BlueprintAlias[];
}

/** What a launch by this caller would make, and all that stands in its way. */
export async function planLaunch(db: Db, context: Context, document: BlueprintDocument): Promise<Plan> {
  const { problems, cast, existing } = await readNeeds(db, context, document);
  const { keys } = await AliasCheck.of(db, context.workspaceId);
  const newAliases: BlueprintAlias[] = [];
  for (const [index, alias] of document.aliases.entries()) {
    const note = (problem: string): void =>
      void problems.push(`aliases.${index}: "${alias.name}" ${problem}`);
    const own = existing.get(alias.name);
    if (own) {
      if (routeOf(own) !== routeOf(alias))
        note(
          `is ${routeOf(own)} in this workspace, and ${routeOf(alias)} in the blueprint. Make them agree, or rename the blueprint's.`,
        );
    } else if (modelHome(alias.name, keys)) {
      note(
        "reads as a real model's name, so it would reroute everyone who asks for that model. Rename it, or have an admin make it on the Routing page.",
      );
    } else if (!may(context.role, "administer")) {
      note(
        "is not an alias in this workspace yet. Ask an admin to launch this once, or to make it on the Routing page.",
      );
    } else newAliases.push(alias);
  }
  const depth = (alias: BlueprintAlias): number => aliasDepth(alias, document.aliases);
  return { problems, cast, newAliases: newAliases.sort((one, other) => depth(one) - depth(other)) };
}

/** All that two aliases must share to be the same. Which vault key pays is the workspace's own affair. */
function routeOf({ strategy, targets, timeoutSeconds }: BlueprintAlias): string {
  const models = targets.map(({ model, weight = 1 }) =>
    strategy === "weighted" ? `${model} × ${weight}` : model,
  );
  return `${strategy} (${models.join(", ")})${timeoutSeconds ? ` with a timeout of ${timeoutSeconds} s` : ""}`;
}
