import type { Context } from "../context";
import { findMcpServer } from "./find";
import { type McpServerView, viewMcpServer } from "./schema";

export async function getMcpServer(context: Context, id: string): Promise<McpServerView> {
  return viewMcpServer(await findMcpServer(context.runtime.db, context, id));
}
