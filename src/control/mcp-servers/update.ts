import { eq } from "drizzle-orm";
import type { z } from "zod";
import { mcpServers } from "../../db/schema";
import { Refusal } from "../../errors";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import { checkedUrl, sealSecret } from "./destination";
import { findMcpServer } from "./find";
import { type McpServerView, type updateMcpServerInput, viewMcpServer } from "./schema";

export async function updateMcpServer(
  context: Context,
  input: z.infer<typeof updateMcpServerInput>,
): Promise<McpServerView> {
  const { id, secret } = input;
  const givenUrl = input.url === undefined ? undefined : await checkedUrl(context, input.url);
  return changeWorkspace(context, async (tx) => {
    const server = await findMcpServer(tx, context, id);
    const place = { url: givenUrl ?? server.url, header: input.header ?? server.header };
    if (
      server.sealedSecret &&
      secret === undefined &&
      (place.url !== server.url || place.header !== server.header)
    ) {
      // Otherwise anyone who may edit a server could have its secret sent to one of their own.
      throw new Refusal(
        "invalid_request",
        "secret: it is bound to its URL and header. Send the secret again to change those.",
      );
    }
    const sealed = secret === undefined ? undefined : sealSecret(context, { ...server, ...place }, secret);
    await tx
      .update(mcpServers)
      .set({ ...place, ...sealed })
      .where(eq(mcpServers.id, id));
    await writeAudit(tx, context, "mcp_server.update", id, {
      name: server.name,
      ...place,
      hint: sealed?.hint,
    });
    return viewMcpServer({ ...server, ...place, ...sealed });
  });
}
