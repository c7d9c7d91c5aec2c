import { expectObject } from "../expect";
import type { Json, JsonObject } from "../json";
import { isPresent, numberOf, objectOf, textOf } from "../lenient";
import { mapSchema } from "../schema";
import { expectFields } from "./spellings";

/** 64-bit integers, which Google's SDKs write as strings. */
const COUNTS = ["minItems", "maxItems", "minLength", "maxLength", "minProperties", "maxProperties"];

/** Reads Google's OpenAPI dialect as JSON Schema. Clients mix the two, so either field may hold either. */
export function decodeSchema(value: Json | undefined, path: string): JsonObject {
  return mapSchema(expectObject(value, path), ({ any_of, ...written }) => {
    const { nullable, example, propertyOrdering, ...node } = expectFields(written, path);
    // In a schema, null is a value like another.
    for (const key of ["const", "default"]) if (written[key] === null) node[key] = null;
    if (Array.isArray(any_of)) node.anyOf = any_of.map((branch) => decodeSchema(branch, path));
    if (isPresent(example)) node.examples = [example];
    if (node.format === "enum") node.format = undefined;
    for (const key of COUNTS) if (typeof node[key] === "string") node[key] = numberOf(node[key]);
    if (Array.isArray(propertyOrdering))
      node.properties = inOrder(objectOf(node.properties), propertyOrdering);
    const typed = { ...node, ...decodeType(node) };
    return nullable === true ? orNull(typed) : typed;
  });
}

function decodeType({ type: stated, enum: values }: JsonObject): JsonObject {
  const types = [stated ?? []]
    .flat()
    .map((name) => textOf(name).toLowerCase())
    .filter((name) => name !== "type_unspecified");
  const type = types.length > 1 ? types : types[0];
  // The dialect has only string enums, and so writes numbers as strings.
  const isNumeric = (type === "integer" || type === "number") && Array.isArray(values);
  return isNumeric
    ? { type, enum: values.map((value) => (value === null ? null : numberOf(value))) }
    : { type };
}

function orNull(node: JsonObject): JsonObject {
  const { type, enum: values, anyOf } = node;
  return {
    ...node,
    ...(type && { type: [...new Set([type, "null"].flat())] }),
    ...(Array.isArray(values) && { enum: [...new Set([...values, null])] }),
    ...(Array.isArray(anyOf) && { anyOf: [...anyOf, { type: "null" }] }),
  };
}

/** Other providers write properties in the order in which the schema lists them. */
function inOrder(properties: JsonObject, first: Json[]): JsonObject {
  const names = [
    ...first.map(textOf).filter((name) => Object.hasOwn(properties, name)),
    ...Object.keys(properties),
  ];
  return Object.fromEntries(names.map((name) => [name, properties[name]]));
}
