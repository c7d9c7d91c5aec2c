import { byId } from "../control/fields";
import { pageInput } from "../control/paging";
import { tokenInput } from "../control/tokens/input";
import { Refusal } from "../errors";
import { gatewayPath } from "../gateway/endpoint";
import { createChild, identifyAgent, killDescendant, listChildren } from "./agent";
import { answeringAnyOrigin, type Incoming, json, readJson } from "./incoming";
import { parseInput, queryInput } from "./input";

/** `/api/v1/tokens`: an agent's own children. */
export function handleChildren(incoming: Incoming): Promise<Response> {
  return answeringAnyOrigin(incoming, async () => json(await answer(incoming)));
}

async function answer(incoming: Incoming): Promise<object> {
  const { request } = incoming;
  const agent = await identifyAgent(incoming);
  const url = new URL(request.url);
  const id = gatewayPath(url).slice("/v1/tokens/".length);
  if (id && request.method === "DELETE") return killDescendant(agent, parseInput(byId, { id }).id);
  if (!id && request.method === "POST")
    return createChild(agent, parseInput(tokenInput, await readJson(request)));
  if (!id && request.method === "GET")
    return listChildren(agent, parseInput(pageInput, queryInput(new Set(["limit"]), url.searchParams)));
  throw new Refusal(
    "not_found",
    "There is no such route. Use GET or POST /api/v1/tokens, or DELETE /api/v1/tokens/{id}.",
  );
}
