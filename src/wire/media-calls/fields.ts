import { Refusal } from "../../errors";
import { malformed, refuseCaseVariants } from "../expect";
import { type JsonDocument, type JsonObject, spliceMembers } from "../json";
import { type FormFile, type FormPart, writeForm } from "./form";

/** A request's body, whether it came as JSON or as a form. */
export interface Fields {
  /** A form's values are all text, and those of a repeated name are joined. */
  values: JsonObject;
  files: [field: string, file: FormFile][];
  /** The body with another `model`. Undefined leaves that as it is. */
  write(model: string | undefined): { contentType: string; body: Buffer };
}

/** The fields that decide what a call costs. Each may be given once, in one spelling. */
const GUARDED = ["model", "input", "instructions", "prompt", "speed", "n", "size", "quality", "stream"];

export function jsonFields(document: JsonDocument): Fields {
  refuseVariants(Object.keys(document.value));
  return {
    values: document.value,
    files: [],
    write: (model) => ({
      contentType: "application/json",
      body: Buffer.from(spliceMembers(document, model === undefined ? {} : { model })),
    }),
  };
}

export function formFields(parts: FormPart[]): Fields {
  refuseVariants(parts.map(([name]) => name));
  const values = new Map<string, string>();
  const files: Fields["files"] = [];
  for (const [name, value] of parts) {
    if (GUARDED.includes(name) && (values.has(name) || typeof value !== "string")) {
      throw malformed(name, "given once, as text");
    }
    if (typeof value === "string") values.set(name, (values.get(name) ?? "") + value);
    else files.push([name, value]);
  }
  return {
    values: Object.fromEntries(values),
    files,
    write: (model) =>
      writeForm(parts.map(([name, value]) => [name, name === "model" ? (model ?? value) : value])),
  };
}

function refuseVariants(names: string[]): void {
  for (const name of names) {
    // Many servers read `n[]` or `n[0]` as `n`.
    const stem = name.replace(/\[.*/s, "");
    refuseCaseVariants({ [stem]: null }, GUARDED);
    if (stem !== name && GUARDED.includes(stem)) throw malformed(name, `spelt \`${stem}\``);
    if (/^models$/i.test(stem)) {
      throw new Refusal(
        "invalid_request",
        "`models`: a call for audio or images names one model. Remove it.",
      );
    }
  }
}
