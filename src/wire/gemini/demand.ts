import { checkCount } from "../common-fields";
import { expectObject, malformed, refuseCaseVariants } from "../expect";
import { isObject, type Json, type JsonObject } from "../json";
import { isPresent, numberOf, objectOf, objectsOf, textOf } from "../lenient";
import type { Demand } from "../metering";
import { Tally } from "../tally";
import type { Target } from "../target";
import { objectsAt, spellingsOf, valuesAt } from "./spellings";

const CLIENT_TOOLS = ["functionDeclarations", "computerUse"].flatMap(spellingsOf);
const GUARDED = [
  "model",
  "contents",
  "tools",
  "generationConfig",
  "cachedContent",
  "serviceTier",
  "systemInstruction",
].flatMap(spellingsOf);
const GUARDED_IN_CONFIG = ["maxOutputTokens", "candidateCount", "responseModalities"].flatMap(spellingsOf);

export function checkRequest(body: JsonObject): void {
  refuseCaseVariants(body, GUARDED);
  if (!Array.isArray(body.contents) && !isObject(body.contents)) throw malformed("contents", "an array");
  for (const value of valuesAt(body, "generationConfig")) {
    const config = expectObject(value, "generationConfig");
    refuseCaseVariants(config, GUARDED_IN_CONFIG);
    for (const limit of valuesAt(config, "maxOutputTokens"))
      checkCount(numberOf(limit), "generationConfig.maxOutputTokens", 1);
    for (const count of valuesAt(config, "candidateCount"))
      checkCount(numberOf(count), "generationConfig.candidateCount", 1, 128);
  }
}

export function readDemand(body: JsonObject, bodyBytes: number, target: Target): Demand {
  const tally = new Tally();
  if (valuesAt(body, "cachedContent").length > 0) tally.opaque();
  tallyContents(body.contents, tally);
  tallyContents(valuesAt(body, "systemInstruction"), tally);
  for (const [type, settings] of objectsOf(body.tools).flatMap((tool) => Object.entries(tool))) {
    if (isPresent(settings) && !CLIENT_TOOLS.includes(type)) tally.providerTool(type, objectOf(settings));
  }
  const configs = objectsAt(body, "generationConfig");
  const setting = (name: string) => configs.flatMap((config) => valuesAt(config, name));
  const limits = setting("maxOutputTokens").map(numberOf);
  // With two configs, the one that names no limit may be the one that is read.
  const bounded =
    limits.length > 0 && configs.every((config) => valuesAt(config, "maxOutputTokens").length > 0);
  const modalities = setting("responseModalities").flat();
  const tiers = valuesAt(body, "serviceTier").map((tier) => textOf(tier).toLowerCase());
  return {
    ...tally.demand(bodyBytes),
    outputLimit: bounded ? Math.max(...limits) : undefined,
    answers: Math.max(1, ...setting("candidateCount").map(numberOf)),
    mediaOutput:
      modalities.some((modality) => textOf(modality).toUpperCase() !== "TEXT") ||
      /-(image|tts|audio)\b/.test(target.model),
    // An enum may also come as its number, which is taken for the dearest tier.
    serviceTier: tiers.some((tier) => /priority|^\d*$/.test(tier)) ? "priority" : tiers[0],
  };
}

export function tallyContents(contents: Json | undefined, tally: Tally): void {
  for (const part of objectsOf(contents).flatMap(({ parts }) => objectsOf(parts))) {
    if (typeof part.text === "string" && Object.keys(part).length === 1) continue;
    for (const blob of objectsAt(part, "inlineData")) {
      const types = valuesAt(blob, "mimeType").map(textOf);
      if (types.length === 1 && types[0]?.startsWith("image/")) tally.image(textOf(blob.data));
      else tally.opaque(textOf(blob.data));
    }
    if (valuesAt(part, "fileData").length > 0) tally.opaque();
    tallyContents(objectsAt(part, "functionResponse"), tally);
  }
}
