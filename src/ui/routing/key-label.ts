import type { Key } from "../data/api";

/** A key that has been deleted is known by its id alone. */
export function keyLabel(keys: Key[], keyId: string): string {
  return keys.find(({ id }) => id === keyId)?.label ?? keyId;
}
