import { eq } from "drizzle-orm";
import type { Db } from "../db/database";
import { members, providerKeys, tokens, workspaces } from "../db/schema";
import type { Status } from "../limits";

/** What an alert is about. */
export interface Subject {
  type: "workspace" | "member" | "token" | "key";
  id: string;
  name: string;
  /** Its place in the dashboard. */
  page: string;
  status?: Status;
  /** Of a child token: its topmost ancestor. */
  rootId?: string;
}

/** The one place that knows the kinds of scope. */
export async function findSubject(db: Db, id: string): Promise<Subject | undefined> {
  if (id.startsWith("tok_")) {
    const [token] = await db.select().from(tokens).where(eq(tokens.id, id));
    if (!token) return undefined;
    const { name, status, ancestorIds } = token;
    return { type: "token", id, name, page: `/tokens/${id}`, status, rootId: ancestorIds[0] };
  }
  if (id.startsWith("key_")) {
    const [key] = await db.select().from(providerKeys).where(eq(providerKeys.id, id));
    return key && { type: "key", id, name: key.label, page: "/vault", status: key.status };
  }
  if (id.startsWith("mem_")) {
    const [member] = await db.select().from(members).where(eq(members.id, id));
    return member && { type: "member", id, name: member.name, page: "/team" };
  }
  const [workspace] = await db.select().from(workspaces).where(eq(workspaces.id, id));
  return workspace && { type: "workspace", id, name: workspace.name, page: "/overview" };
}
