import type { Context } from "../control/context";
import { usableModels } from "../gateway/models";
import { policyOf } from "./routing/policy";

/** What `/api/v1/models` would list for a token, for an owner who does not have its secret. */
export async function tokenModels(context: Context, id: string): Promise<{ models: string[] }> {
  return { models: [...usableModels(await policyOf(context, id)).keys()] };
}
