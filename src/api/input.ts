import type { ZodError, z } from "zod";
import { Refusal } from "../errors";

export function invalidInput(error: ZodError): Refusal {
  const problems = error.issues.slice(0, 5).map((issue) => {
    if (issue.code !== "unrecognized_keys") return `${issue.path.join(".") || "input"}: ${issue.message}`;
    const names = issue.keys.slice(0, 5).map((key) => [...issue.path, key.slice(0, 100)].join("."));
    return `${names.join(", ")}: unknown field. Check its spelling in /api/admin/openapi.json`;
  });
  return new Refusal("invalid_request", `${problems.join("; ")}.`);
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input);
  if (error) throw invalidInput(error);
  return data;
}

/** `literals` are the fields that are not strings, which a query has to spell as JSON. */
export function queryInput(literals: Set<string>, query: URLSearchParams): object {
  const read = (name: string, text: string): unknown =>
    literals.has(name) && /^(true|false|0|-?[1-9]\d*)$/.test(text) ? JSON.parse(text) : text;
  return Object.fromEntries([...query].map(([name, text]) => [name, read(name, text)]));
}
