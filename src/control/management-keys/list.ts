import { and, desc } from "drizzle-orm";
import { managementKeys } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";
import { reachableKeys } from "./reach";
import type { ManagementKeyView } from "./view";

export async function listManagementKeys(
  context: Context,
  input: PageInput,
): Promise<Page<ManagementKeyView>> {
  const rows = await context.runtime.db
    .select()
    .from(managementKeys)
    .where(and(reachableKeys(context), afterCursor(managementKeys.id, input)))
    .orderBy(desc(managementKeys.id))
    .limit(input.limit + 1);
  return toPage(
    rows.map(({ id, name, hint, memberId, createdAt }) => ({
      id,
      name,
      hint,
      memberId,
      createdAt: createdAt.toISOString(),
    })),
    input,
  );
}
