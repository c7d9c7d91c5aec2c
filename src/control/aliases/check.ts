import { and, eq, isNull, ne } from "drizzle-orm";
import { type AliasTarget, DEEPEST_ALIAS } from "../../aliases";
import type { Db } from "../../db/database";
import { type Alias, aliases, type ProviderKey, providerKeys } from "../../db/schema";
import { Refusal } from "../../errors";
import { modelHome, withPrefix } from "../../providers/model-home";

const MOST_ALIASES = 500;

type Key = Pick<ProviderKey, "id" | "provider" | "models">;

/** A workspace's aliases and keys, against which a change is checked. Read it with the workspace's row locked. */
export class AliasCheck {
  private constructor(
    readonly all: Alias[],
    readonly keys: Key[],
  ) {}

  static async of(tx: Db, workspaceId: string): Promise<AliasCheck> {
    const { id, provider, models } = providerKeys;
    const live = and(ne(providerKeys.status, "killed"), isNull(providerKeys.deletedAt));
    return new AliasCheck(
      await tx.select().from(aliases).where(eq(aliases.workspaceId, workspaceId)),
      await tx
        .select({ id, provider, models })
        .from(providerKeys)
        .where(and(eq(providerKeys.workspaceId, workspaceId), live)),
    );
  }

  /** Refuses an alias, new or changed, that could not be followed. */
  saving(alias: Alias): void {
    const others = this.all.filter(({ id }) => id !== alias.id);
    if (others.some(({ name }) => name === alias.name)) {
      throw new Refusal("conflict", `name: there is an alias "${alias.name}" already. Change that one.`);
    }
    if (others.length >= MOST_ALIASES) refuse(`A workspace has at most ${MOST_ALIASES} aliases. Delete one.`);
    const before = this.all.find(({ id }) => id === alias.id);
    if (before && before.name !== alias.name) this.removing(before);

    const byName = new Map([...others, alias].map((each) => [each.name, each]));
    for (const [index, target] of alias.targets.entries()) this.#target(target, `targets.${index}`, byName);
    // This one first, so that a cycle is told from where the person stands.
    for (const start of [alias, ...others]) this.#follow(start, [start.name], byName);
  }

  /** Refuses to take away a name that another alias needs. */
  removing({ id, name }: Alias): void {
    if (modelHome(name, this.keys)) return;
    const user = this.all.find(
      (other) => other.id !== id && other.targets.some(({ model, keyId }) => model === name && !keyId),
    );
    if (user) refuse(`Alias "${user.name}" has "${name}" as a target. Change that one first.`);
  }

  #target({ model, keyId }: AliasTarget, field: string, byName: Map<string, Alias>): void {
    if (keyId) {
      const key = this.keys.find(({ id }) => id === keyId);
      if (!key) refuse(`${field}.keyId: unknown key. The vault has no live key ${keyId}; list its keys.`);
      const named = withPrefix(model)?.provider ?? key.provider;
      if (named !== key.provider)
        refuse(`${field}: ${keyId} is a key for ${key.provider}, not for ${named}.`);
    } else if (!byName.has(model) && !modelHome(model, this.keys)) {
      refuse(
        `${field}.model: "${model}" is no alias, and no provider is known for it. Write provider:model.`,
      );
    }
  }

  #follow(alias: Alias, path: string[], byName: Map<string, Alias>): void {
    for (const { model, keyId } of alias.targets) {
      const inner = keyId ? undefined : byName.get(model);
      if (!inner || (inner === alias && modelHome(model, this.keys))) continue;
      const chain = [...path, model].join(" → ");
      if (path.includes(model))
        refuse(`targets: ${chain} is a cycle. For the model itself, write provider:model.`);
      if (path.length === DEEPEST_ALIAS)
        refuse(`targets: ${chain} is more than ${DEEPEST_ALIAS} aliases deep.`);
      this.#follow(inner, [...path, model], byName);
    }
  }
}

function refuse(problem: string): never {
  throw new Refusal("invalid_request", problem);
}
