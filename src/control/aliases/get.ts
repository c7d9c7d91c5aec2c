import { and, eq } from "drizzle-orm";
import { aliases } from "../../db/schema";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { type AliasView, viewAlias } from "./schema";

export async function getAlias({ runtime, workspaceId }: Context, id: string): Promise<AliasView> {
  const [alias] = await runtime.db
    .select()
    .from(aliases)
    .where(and(eq(aliases.workspaceId, workspaceId), eq(aliases.id, id)));
  return viewAlias(alias ?? notFound("alias", id));
}
