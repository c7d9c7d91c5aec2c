import type { KeyView } from "../../control/keys/view";
import { Failure } from "../failure";
import { allPages } from "./all-pages";
import type { Api } from "./connect";

/** An id needs no look-up, so a kill by id works while Postgres is down. A live token's name hides an ended one's. */
export async function findTokenId(api: Api, idOrName: string): Promise<string> {
  if (/^tok_[0-9a-f]{28}$/.test(idOrName)) return idOrName;
  const named = async (live: boolean): Promise<{ id: string }[]> => {
    const tokens = await allPages((page) => api.tokens.list.query({ ...page, live, query: idOrName }));
    return tokens.filter(({ name }) => name === idOrName);
  };
  const live = await named(true);
  return onlyId("token", idOrName, live.length > 0 ? live : await named(false));
}

export async function findKeyId(api: Api, idOrLabel: string): Promise<string> {
  if (/^key_[0-9a-f]{28}$/.test(idOrLabel)) return idOrLabel;
  const named = (await allKeys(api)).filter(({ label }) => label === idOrLabel);
  const live = named.filter(({ status }) => status !== "killed");
  return onlyId("key", idOrLabel, live.length > 0 ? live : named);
}

export function allKeys(api: Api): Promise<KeyView[]> {
  return allPages((page) => api.keys.list.query(page));
}

function onlyId(noun: "token" | "key", name: string, matches: { id: string }[]): string {
  const [first, second] = matches;
  if (!first) throw new Failure(`No ${noun} is named "${name}". \`boltvault ${noun}s\` lists them.`);
  if (!second) return first.id;
  const ids = matches.slice(0, 10).map(({ id }) => `\n  ${id}`);
  throw new Failure(`${matches.length} ${noun}s are named "${name}". Give the id of one:${ids.join("")}`);
}
