import { DEEPEST_ALIAS } from "../../aliases";
import type { StoredDocument } from "../../blueprints";
import type { Limits } from "../../limits";
import { holdsSecret } from "../../vault/secret-shapes";
import { patchLimits } from "../limits-schema";
import type { BlueprintAlias, BlueprintDocument } from "./document";
import { widensShared } from "./limits";
import { refuseProblems } from "./problems";

/** As it is exported. Whatever can be saved can then be imported, in any encoding. */
const LONGEST_DOCUMENT = 60_000;
const RECORD_ID = /\b[a-z]{2,3}_[0-9a-f]{28}\b/;

/** A document as it is stored: checked, and without the nulls that mean "no limit". */
export function acceptDocument(document: BlueprintDocument): StoredDocument {
  refuseProblems(privateTexts(document));
  refuseProblems(contradictions(document));
  return {
    ...document,
    limits: patchLimits<Limits>({}, document.limits),
    roles: document.roles.map((role) => ({ ...role, limits: patchLimits<Limits>({}, role.limits) })),
    aliases: document.aliases.map((alias) => ({
      ...alias,
      timeoutSeconds: alias.timeoutSeconds ?? undefined,
    })),
  };
}

/** What must not leave a workspace. Check this first and alone, because other problems quote the document. */
export function privateTexts(value: unknown, path: string[] = []): string[] {
  const place = path.join(".") || "The document";
  if (typeof value === "string") {
    if (holdsSecret(value))
      return [`${place}: holds what looks like a token or a provider's key. Remove it.`];
    return RECORD_ID.test(value) ? [`${place}: holds an id, which means nothing elsewhere. Use a name.`] : [];
  }
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const inKey = privateTexts(key, path);
    return inKey.length > 0 ? inKey : privateTexts(inner, [...path, key]);
  });
}

/** What is wrong between a document's fields, in whichever workspace it is. */
export function contradictions(document: BlueprintDocument): string[] {
  const { roles, aliases } = document;
  const problems = [...repeats("roles", roles), ...repeats("aliases", aliases)];
  for (const [index, role] of roles.entries()) {
    for (const [name, value] of Object.entries(role.limits)) {
      if (widensShared(document, { [name]: value }))
        problems.push(
          `roles.${index}.limits.${name}: is more than the roles share. Lower it, or leave it out.`,
        );
    }
  }
  for (const [index, alias] of aliases.entries()) {
    if (aliasDepth(alias, aliases) > DEEPEST_ALIAS)
      problems.push(`aliases.${index}.targets: make a cycle, or go more than ${DEEPEST_ALIAS} aliases deep.`);
  }
  if (JSON.stringify(document, null, 2).length > LONGEST_DOCUMENT)
    problems.push(`The document is over ${LONGEST_DOCUMENT} characters. Shorten its lists.`);
  return problems;
}

/** 1 for an alias that names no other. It stops counting once it is too deep, as a cycle always is. */
export function aliasDepth(alias: BlueprintAlias, all: BlueprintAlias[]): number {
  let depth = 0;
  for (let level = [alias]; level.length > 0 && depth <= DEEPEST_ALIAS; depth++) {
    const named = level.flatMap(({ name, targets }) => targets.filter(({ model }) => model !== name));
    level = all.filter(({ name }) => named.some(({ model }) => model === name));
  }
  return depth;
}

function repeats(field: string, items: { name: string }[]): string[] {
  return items.flatMap(({ name }, index) =>
    items.findIndex((other) => other.name === name) < index
      ? [`${field}.${index}.name: "${name}" is used twice. Rename one.`]
      : [],
  );
}
