import type { Json, JsonObject } from "../json";
import { countOf, objectOf, objectsOf, textOf } from "../lenient";
import type { Demand } from "../metering";
import { LEAST_CLAUDE_BUDGET } from "../output-limit";
import { Tally } from "../tally";

/** No client speaks Converse, so the body is always one that `encodeRequest` wrote. */
export function readDemand(body: JsonObject, bodyBytes: number): Demand {
  const tally = new Tally();
  tallyBlocks(objectOf(body.toolConfig).tools, tally);
  tallyBlocks(body.system, tally);
  for (const { content } of objectsOf(body.messages)) tallyBlocks(content, tally);
  const { thinking } = objectOf(body.additionalModelRequestFields);
  return {
    ...tally.demand(bodyBytes),
    outputLimit: countOf(objectOf(body.inferenceConfig).maxTokens) || undefined,
    leastOutputLimit: objectOf(thinking).type === "enabled" ? LEAST_CLAUDE_BUDGET + 1 : 1,
  };
}

function tallyBlocks(blocks: Json | undefined, tally: Tally): void {
  for (const { image, document, video, cachePoint, toolResult } of objectsOf(blocks)) {
    const inline = textOf(objectOf(objectOf(image ?? document ?? video).source).bytes);
    if (image) tally.image(inline);
    else if (document || video) tally.opaque(inline);
    else if (cachePoint) tally.cacheMark({ cache_control: cachePoint });
    else if (toolResult) tallyBlocks(objectOf(toolResult).content, tally);
  }
}
