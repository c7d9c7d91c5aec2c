import type { AssistantPart, Media, Text, Thinking, ToolResult, UserPart } from "../canonical";
import type { JsonObject } from "../json";
import { unsupportedMedia } from "../media";
import { cacheControl } from "../messages/cache-marks";
import { argumentsObject, type DialogueTurn, flagError } from "../turns";
import type { Warnings } from "../warnings";
import type { Family } from "./models";

const FORMATS = new Map([
  ["image/png", "png"],
  ["image/jpeg", "jpeg"],
  ["image/gif", "gif"],
  ["image/webp", "webp"],
  ["application/pdf", "pdf"],
  ["application/msword", "doc"],
  ["application/vnd.openxmlformats-officedocument.wordprocessingml.document", "docx"],
  ["application/vnd.ms-excel", "xls"],
  ["application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"],
  ["video/mp4", "mp4"],
  ["video/webm", "webm"],
  ["video/mpeg", "mpeg"],
  ["video/quicktime", "mov"],
]);

/** A block's cache hint is left on it as `cache_control`, for `placeCachePoints`. */
export function encodeTurns(turns: DialogueTurn[], family: Family, warnings: Warnings): JsonObject[] {
  const documentNames = new Set<string>();

  /** Names must differ throughout a request, and have a narrow alphabet. */
  function documentName(filename = ""): string {
    const stem =
      filename
        .replace(/[^A-Za-z\d()[\]-]+/g, " ")
        .slice(0, 180)
        .trim() || "document";
    let name = stem;
    for (let n = documentNames.size + 1; documentNames.has(name); n++) name = `${stem} (${n})`;
    documentNames.add(name);
    return name;
  }

  function encodeContent(part: Text | Media): JsonObject {
    if (part.type === "text") return { text: part.text };
    if (part.detail) warnings.dropped("image.detail");
    const { kind, source } = part;
    const format = FORMATS.get(source.mediaType ?? "");
    // Bedrock fetches no URL, and neither does the gateway.
    if ("url" in source || !format || (kind === "video" && family.isClaude)) throw unsupportedMedia(part);
    const name = kind === "document" ? documentName(part.filename) : undefined;
    return { [kind]: { format, name, source: { bytes: source.data } } };
  }

  function encodeResult(result: ToolResult): JsonObject {
    const marked = result.isError && family.resultStatus && result.content.length > 0;
    const content = (marked ? result.content : flagError(result)).map(encodeContent);
    return {
      toolUseId: result.callId,
      content: content.length > 0 ? content : [{ text: "(no output)" }],
      status: result.isError && family.resultStatus ? "error" : undefined,
    };
  }

  function encodeBlock(part: UserPart | AssistantPart): JsonObject {
    if (part.type === "thinking") return { reasoningContent: encodeThinking(part) };
    const cache_control = cacheControl(part.cache);
    if (part.type === "tool_result") return { toolResult: encodeResult(part), cache_control };
    if (part.type !== "tool_call") return { ...encodeContent(part), cache_control };
    const toolUse = { toolUseId: part.id, name: part.name, input: argumentsObject(part, warnings) };
    return { toolUse, cache_control };
  }

  return turns.map(({ role, parts }) => ({ role, content: parts.map(encodeBlock) }));
}

function encodeThinking({ text, signature }: Thinking): JsonObject {
  if (signature?.covers === "redacted") return { redactedContent: signature.value };
  return { reasoningText: { text, signature: signature?.value } };
}
