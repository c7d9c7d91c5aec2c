import type { Token } from "../data/api";

export type PlacedToken = Token & { depth: number };

/** Puts each token beneath its parent, where that is among them. Siblings keep their order. */
export function asTree(tokens: Token[]): PlacedToken[] {
  const ids = new Set(tokens.map(({ id }) => id));
  const families = new Map<string | null, Token[]>();
  for (const token of tokens) {
    const parent = token.parentId && ids.has(token.parentId) ? token.parentId : null;
    families.set(parent, [...(families.get(parent) ?? []), token]);
  }
  const beneath = (parent: string | null, depth: number): PlacedToken[] =>
    (families.get(parent) ?? []).flatMap((token) => [{ ...token, depth }, ...beneath(token.id, depth + 1)]);
  return beneath(null, 0);
}
