/** What Bedrock demands of a Converse request: the shapes of its service model, and the rules of its errors. */

import { z } from "zod";
import type { Parsed } from "./recorded-answer";

const only = z.strictObject;
const name = z.string().regex(/^[\w-]{1,64}$/);
const toolUseId = z.string().regex(/^[\w.:-]{1,64}$/);
const object = z.looseObject({});
const source = only({ bytes: z.base64().min(1) });
const fraction = z.number().min(0).max(1).optional();

const text = only({ text: z.string().regex(/\S/) });
const cachePoint = only({
  cachePoint: only({ type: z.literal("default"), ttl: z.enum(["5m", "1h"]).optional() }),
});
const content = z.union([
  text,
  only({ image: only({ format: z.enum(["png", "jpeg", "gif", "webp"]), source }) }),
  only({ video: only({ format: z.enum(["mov", "mp4", "webm", "mpeg"]), source }) }),
  only({
    document: only({
      format: z.enum(["pdf", "doc", "docx", "xls", "xlsx"]),
      name: z.string().regex(/^[A-Za-z\d()[\]-]+( [A-Za-z\d()[\]-]+)*$/),
      source,
    }),
  }),
]);
const toolResult = only({
  toolResult: only({
    toolUseId,
    content: z.array(content).min(1),
    status: z.enum(["success", "error"]).optional(),
  }),
});
const toolUse = only({ toolUse: only({ toolUseId, name, input: object }) });
const reasoning = only({
  reasoningContent: z.union([
    only({ reasoningText: only({ text: z.string(), signature: z.string().min(1) }) }),
    only({ redactedContent: z.base64() }),
  ]),
});
const toolSpec = only({
  toolSpec: only({
    name,
    description: z.string().min(1).optional(),
    inputSchema: only({ json: z.looseObject({ type: z.literal("object") }) }),
    strict: z.boolean().optional(),
  }),
});
const turn = (role: string, ...blocks: z.ZodType[]) =>
  only({ role: z.literal(role), content: z.array(z.union([...blocks, cachePoint])).min(1) });
const jsonSchema = only({ schema: z.string(), name: z.string(), description: z.string().optional() });

const REQUEST = only({
  system: z.array(z.union([text, cachePoint])).optional(),
  messages: z
    .array(z.union([turn("user", content, toolResult), turn("assistant", text, toolUse, reasoning)]))
    .min(1),
  toolConfig: only({
    tools: z.array(z.union([toolSpec, cachePoint])).min(1),
    toolChoice: z.union([only({ any: only({}) }), only({ tool: only({ name }) })]).optional(),
  }).optional(),
  inferenceConfig: only({
    maxTokens: z.int().min(1).optional(),
    temperature: fraction,
    topP: fraction,
    stopSequences: z.array(z.string().min(1)).optional(),
  }),
  outputConfig: only({
    textFormat: only({ type: z.literal("json_schema"), structure: only({ jsonSchema }) }),
  }).optional(),
  additionalModelRequestFields: object.optional(),
  additionalModelResponseFieldPaths: z.array(z.string().startsWith("/")).optional(),
});

export function converseDepartures(body: Parsed): string[] {
  const { error } = REQUEST.safeParse(body);
  if (error) return [z.prettifyError(error)];
  const { messages, system = [], toolConfig } = body;
  const lists: Parsed[][] = [
    toolConfig?.tools ?? [],
    system,
    ...messages.map((turn: Parsed) => turn.content),
  ];
  const all = (kind: string) => lists.flat().flatMap((block) => block[kind] ?? []);
  const documents = all("document").map((document) => document.name);
  const rules = {
    "turns alternate, and the user opens": messages.every(
      ({ role }: Parsed, at: number) => role === (at % 2 ? "assistant" : "user"),
    ),
    "calls need tools": toolConfig || all("toolUse").length + all("toolResult").length === 0,
    "there are at most four cache points": all("cachePoint").length <= 4,
    "a cache point follows a block that is not reasoning": lists.every((blocks) =>
      blocks.every((block, at) => !block.cachePoint || (at > 0 && !blocks[at - 1].reasoningContent)),
    ),
    "documents differ in name": new Set(documents).size === documents.length,
    "a document has text beside it": lists.every(
      (blocks) => !blocks.some((block) => block.document) || blocks.some((block) => block.text),
    ),
  };
  return Object.entries(rules).flatMap(([rule, holds]) => (holds ? [] : [rule]));
}
