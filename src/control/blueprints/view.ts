import { z } from "zod";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { namesOf } from "../names";
import { notFound } from "../not-found";
import { blueprintDocument } from "./document";
import { type ByVersion, type Found, findBlueprint, mayEdit } from "./find";
import { mayUnshare } from "./share";

export const SOURCES = ["workspace", "others"] as const;

export const blueprintView = z
  .object({
    id: z.string(),
    name: z.string(),
    version: z.int().describe("Of `document`."),
    latestVersion: z.int(),
    shared: z.boolean(),
    source: z.enum(SOURCES).describe("Whether it is this workspace's, or shared by another."),
    authorName: z.string().nullable().describe("Null outside its workspace."),
    origin: z
      .object({ id: z.string(), name: z.string(), version: z.int() })
      .nullable()
      .describe("What it was forked from, which may since have gone. Null outside its workspace."),
    can: z.object({ edit: z.boolean().describe("And share and delete it."), unshare: z.boolean() }),
    document: blueprintDocument,
    revisedAt: timestamp.describe("When this version was made."),
  })
  .meta({ id: "Blueprint" });
export type BlueprintView = z.infer<typeof blueprintView>;

export async function viewBlueprints(context: Context, rows: Found[]): Promise<BlueprintView[]> {
  const authorIds = rows.map(({ blueprint }) => blueprint.memberId);
  const authors = await namesOf(context.runtime.db, "member", authorIds);
  return rows.map(({ blueprint, saved }) => {
    const foreign = blueprint.workspaceId !== context.workspaceId;
    return {
      id: blueprint.id,
      name: saved.document.name,
      version: saved.version,
      latestVersion: blueprint.version,
      shared: blueprint.sharedFrom !== null,
      source: foreign ? "others" : "workspace",
      authorName: foreign ? null : (authors.get(blueprint.memberId) ?? null),
      origin: foreign ? null : blueprint.origin,
      can: {
        edit: mayEdit(context, blueprint),
        unshare: blueprint.sharedFrom !== null && mayUnshare(context, blueprint),
      },
      document: saved.document,
      revisedAt: saved.createdAt.toISOString(),
    };
  });
}

export async function getBlueprint(context: Context, input: ByVersion): Promise<BlueprintView> {
  const [view] = await viewBlueprints(context, [await findBlueprint(context.runtime.db, context, input)]);
  return view ?? notFound("blueprint", input.id);
}
