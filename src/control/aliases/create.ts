import type { z } from "zod";
import type { Db } from "../../db/database";
import { aliases } from "../../db/schema";
import { newId } from "../../ids";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import { AliasCheck } from "./check";
import { type AliasView, type aliasInput, viewAlias } from "./schema";

export function createAlias(context: Context, input: z.infer<typeof aliasInput>): Promise<AliasView> {
  return changeWorkspace(context, (tx) => insertAlias(tx, context, input));
}

export async function insertAlias(
  tx: Db,
  context: Context,
  input: z.infer<typeof aliasInput>,
): Promise<AliasView> {
  const { workspaceId } = context;
  const timeoutSeconds = input.timeoutSeconds ?? null;
  const alias = { id: newId("als"), workspaceId, ...input, timeoutSeconds, createdAt: new Date() };
  (await AliasCheck.of(tx, workspaceId)).saving(alias);
  await tx.insert(aliases).values(alias);
  await writeAudit(tx, context, "alias.create", alias.id, input);
  return viewAlias(alias);
}
