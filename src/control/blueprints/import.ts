import { z } from "zod";
import { Refusal } from "../../errors";
import type { Context } from "../context";
import { contradictions } from "./check-document";
import { createBlueprint } from "./create";
import { readNeeds } from "./needs";
import { refuseProblems } from "./problems";
import { readBlueprintFile } from "./read-file";
import type { BlueprintView } from "./view";

export const importInput = z.strictObject({
  text: z.string().max(200_000).optional().describe("The file's text."),
  base64: z.base64().max(280_000).optional().describe("Or its bytes, in UTF-8 or UTF-16."),
});

export async function importBlueprint(
  context: Context,
  { text, base64 }: z.infer<typeof importInput>,
): Promise<BlueprintView> {
  if ((text === undefined) === (base64 === undefined))
    throw new Refusal("invalid_request", "Send the file as either text or base64.");
  const document = readBlueprintFile(
    text === undefined ? Buffer.from(base64 ?? "", "base64") : Buffer.from(text),
  );
  const { problems } = await readNeeds(context.runtime.db, context, document);
  refuseProblems([...contradictions(document), ...problems]);
  return createBlueprint(context, document);
}
