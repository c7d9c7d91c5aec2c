import { z } from "zod";
import { type ProviderKey, providerKeys } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { scopeKey } from "../../ledger/ledger";
import { checkedBaseUrl } from "../../providers/base-url";
import { deploymentIn } from "../../providers/cloud-urls";
import { readSecret } from "../../providers/read-secret";
import { PROVIDER_IDS, PROVIDERS, type ProviderId } from "../../providers/table";
import { secretBinding } from "../../vault/bindings";
import { checkMasterKeys } from "../../vault/master-keys";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { modelName, text } from "../fields";
import { changeWorkspace } from "../policy-change";
import { type KeyView, viewKey } from "./view";

export const createKeyInput = z.strictObject({
  provider: z.enum(PROVIDER_IDS),
  label: text(100),
  secret: z
    .string()
    .max(16_384)
    .describe(
      "An API key; quotes, `Bearer ` and `NAME=` around it are removed. For Bedrock, also AWS credentials as JSON. For Vertex AI, the text of a service account's key file.",
    ),
  baseUrl: z.string().max(2000).optional().describe("What the provider's own SDK would take."),
  models: z.array(modelName).max(1000).optional().describe("Model names that are routed to this key."),
  wire: z.enum(["chat", "responses"]).nullish().describe("Forces one of OpenAI's two wires."),
});

type KeyInput = z.infer<typeof createKeyInput>;

export interface NewKey {
  row: ProviderKey;
  secret: string;
}

export async function createKey(context: Context, input: KeyInput): Promise<KeyView> {
  const key = await prepareKey(context, input);
  await storeKeys(context, [key]);
  return viewKey(key.row);
}

export function checkWire(provider: ProviderId, wire: KeyInput["wire"]): void {
  if (!wire || PROVIDERS[provider].dialect === "openai") return;
  throw new Refusal(
    "invalid_request",
    `wire: ${PROVIDERS[provider].name} has one wire. Leave this field out.`,
  );
}

/** Checks and seals a key, and stores nothing. */
export async function prepareKey({ runtime, workspaceId }: Context, input: KeyInput): Promise<NewKey> {
  const { provider, label, wire = null } = input;
  const deployment = provider === "azure" && deploymentIn(input.baseUrl ?? "");
  const models = deployment && !input.models?.length ? [deployment] : (input.models ?? []);
  checkWire(provider, wire);
  const { secret, hint, baseUrl: implied } = readSecret(provider, input.secret);
  const baseUrl = await checkedBaseUrl(
    provider,
    input.baseUrl?.trim() || implied,
    runtime.settings.allowPrivateUpstreams,
  );
  const place = { id: newId("key"), workspaceId, provider, baseUrl };
  const row: ProviderKey = {
    ...place,
    label,
    models,
    wire,
    hint,
    sealedSecret: runtime.keyring.seal(secret, secretBinding(place)),
    status: "active",
    disabled: false,
    deletedAt: null,
    createdAt: new Date(),
  };
  return { row, secret };
}

export async function storeKeys(context: Context, keys: NewKey[]): Promise<void> {
  const { runtime, workspaceId } = context;
  const rows = keys.map(({ row }) => row);
  await changeWorkspace(context, async (tx) => {
    await tx.insert(providerKeys).values(rows);
    // A wrong master key, or one retired since these were sealed, would leave a vault that no single key opens.
    await checkMasterKeys(tx, runtime.keyring);
    for (const { id, provider, label, baseUrl } of rows)
      await writeAudit(tx, context, "key.create", id, { provider, label, baseUrl });
  });
  for (const { id } of rows) await runtime.books.introduce(scopeKey(workspaceId, id));
}
