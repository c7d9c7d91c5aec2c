import type { z } from "zod";
import { prices } from "../../db/schema";
import { newId } from "../../ids";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import type { PriceView, setPriceInput } from "./schema";

export function setPrice(context: Context, input: z.infer<typeof setPriceInput>): Promise<PriceView> {
  const { provider, model, inputPerMillion = 0, outputPerMillion = 0, ...rest } = input;
  const price = { inputPerMillion, outputPerMillion, ...rest };
  const id = newId("prc");
  return changeWorkspace(context, async (tx) => {
    await tx
      .insert(prices)
      .values({ id, workspaceId: context.workspaceId, provider, model, price })
      .onConflictDoUpdate({
        target: [prices.workspaceId, prices.provider, prices.model],
        set: { id, price },
      });
    await writeAudit(tx, context, "price.set", id, input);
    return { id, provider, model, ...price };
  });
}
