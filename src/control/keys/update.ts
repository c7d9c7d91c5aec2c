import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { type ProviderKey, providerKeys } from "../../db/schema";
import { Refusal } from "../../errors";
import { checkedBaseUrl } from "../../providers/base-url";
import { readSecret } from "../../providers/read-secret";
import { secretBinding } from "../../vault/bindings";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { changeWorkspace } from "../policy-change";
import { alreadyKilled } from "../set-status";
import { checkWire, createKeyInput } from "./create";
import { findLiveKey, type LiveKey } from "./find";
import { type KeyView, viewKey } from "./view";

export const updateKeyInput = createKeyInput
  .omit({ provider: true })
  .partial()
  .extend({
    id,
    disabled: z.boolean().optional().describe("A disabled key keeps its secret, and is not used."),
  });

/** Tokens name a key by its id, so replacing its secret does not touch them. */
export async function updateKey(context: Context, input: z.infer<typeof updateKeyInput>): Promise<KeyView> {
  const { id, secret, baseUrl, ...plain } = input;
  const key = await findLiveKey(context.runtime.db, context, id);
  checkWire(key.provider, plain.wire);
  const sealed = await reseal(context, key, secret, baseUrl);

  return changeWorkspace(context, async (tx) => {
    const [updated] = await tx
      .update(providerKeys)
      .set({ id, ...plain, ...sealed })
      .where(and(eq(providerKeys.id, id), ne(providerKeys.status, "killed")))
      .returning();
    await writeAudit(tx, context, "key.update", id, { ...plain, baseUrl: sealed.baseUrl, hint: sealed.hint });
    return viewKey(updated ?? alreadyKilled("key"));
  });
}

async function reseal(
  { runtime }: Context,
  key: LiveKey,
  pasted: string | undefined,
  givenUrl: string | undefined,
): Promise<Partial<ProviderKey>> {
  const baseUrl =
    givenUrl === undefined
      ? key.baseUrl
      : await checkedBaseUrl(key.provider, givenUrl, runtime.settings.allowPrivateUpstreams);
  if (pasted === undefined) {
    if (baseUrl === key.baseUrl) return {};
    // Otherwise anyone who may edit a key could have it sent to a server of their own.
    throw new Refusal(
      "invalid_request",
      "secret: a key is bound to its base URL. Send the secret again to change that.",
    );
  }
  const { secret, hint } = readSecret(key.provider, pasted);
  return {
    baseUrl,
    hint,
    sealedSecret: runtime.keyring.seal(secret, secretBinding({ ...key, baseUrl })),
  };
}
