import type { z } from "zod";
import { FORMAT_VERSION } from "../../blueprints";
import { decodeText } from "../../decode-text";
import { Refusal } from "../../errors";
import { type JsonObject, parseDocument } from "../../wire/json";
import { privateTexts } from "./check-document";
import { type BlueprintDocument, blueprintDocument } from "./document";
import { refuseProblems } from "./problems";

/** An exported file, however an editor or a shell saved it. */
export function readBlueprintFile(bytes: Uint8Array): BlueprintDocument {
  const text = decodeText(bytes) ?? refuse("The file is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  if (text.trim() === "") refuse("The file is empty. Export the blueprint again.");
  const value = parseJson(text);
  refuseProblems(privateTexts(value));
  if (typeof value.formatVersion === "number" && value.formatVersion > FORMAT_VERSION) {
    refuse(
      `formatVersion: the file has ${value.formatVersion}, and this Boltvault reads ${FORMAT_VERSION}. Upgrade it.`,
    );
  }
  const { data, error } = blueprintDocument.safeParse(value, {
    error: ({ code, input }) => (code === "invalid_type" && input === undefined ? "is missing" : undefined),
  });
  refuseProblems(error?.issues.flatMap(describeIssue) ?? []);
  return data as BlueprintDocument;
}

function describeIssue(issue: z.core.$ZodIssue): string[] {
  if (issue.code !== "unrecognized_keys") return [`${issue.path.join(".")}: ${issue.message}.`];
  return issue.keys.map(
    (key) =>
      `${[...issue.path, key.slice(0, 100)].join(".")}: unknown field. Check its spelling, or remove it.`,
  );
}

function parseJson(text: string): JsonObject {
  try {
    JSON.parse(text);
  } catch {
    const at = faultOffset(text);
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const problem =
      at === text.length
        ? "the file ends before its JSON does. Copy all of it."
        : "this is not valid JSON. Look for a missing or extra comma, a comment or a curly quote.";
    refuse(`Line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${problem}`);
  }
  try {
    return parseDocument(text).value;
  } catch (error) {
    // It may quote a repeated key.
    const { message } = error as Refusal;
    refuseProblems(privateTexts(message));
    return refuse(message.replace(/^The (request )?body/, "The file"));
  }
}

/** V8 gives no position for some faults, so this finds the longest start of the text that is only unfinished. */
function faultOffset(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldGoOn(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return (
      message.startsWith("Unexpected end") ||
      Number(/JSON at position (\d+)/.exec(message)?.[1]) >= start.length
    );
  }
}

function refuse(problem: string): never {
  throw new Refusal("invalid_request", problem);
}
