const FLOORS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const CEILINGS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];

/** Each way in which a program that was written against the `old` OpenAPI document could fail under `now`. */
export function breaksBetween(old, now) {
  const found = [];
  for (const [path, methods] of Object.entries(old.paths)) {
    for (const [method, was] of Object.entries(methods)) {
      const at = `${method.toUpperCase()} ${path}`;
      const is = now.paths[path]?.[method];
      if (!is) found.push(`${at}: removed`);
      else {
        for (const [part, read] of Object.entries({ query: parameters, body, reply }))
          compare(`${at} ${part}`, variants(old, read(was)), variants(now, read(is)), part !== "reply");
      }
    }
  }
  return found;

  /** A caller's input must still be accepted. A reply must still have all that it had, and of no new type. */
  function compare(at, before, after, isInput) {
    for (const is of isInput ? [] : after) {
      if (before.length > 0 && !before.some((was) => fits(is, was)))
        found.push(`${at}: may now be ${is.type}`);
    }
    for (const was of before) {
      const is = after.find((other) => (isInput ? fits(was, other) : fits(other, was)));
      if (!is) {
        if (isInput || after.length === 0) found.push(`${at}: ${was.type} removed`);
        continue;
      }
      for (const value of was.enum ?? [])
        if (is.enum && !is.enum.includes(value)) found.push(`${at}: "${value}" removed`);
      if (isInput) found.push(...tightened(was, is).map((rule) => `${at}: ${rule} narrowed`));
      const [lost, kept] = isInput ? [is, was] : [was, is];
      for (const name of lost.required ?? []) {
        if (!kept.required?.includes(name))
          found.push(`${at}.${name}: ${isInput ? "now required" : "no longer always there"}`);
      }
      for (const [name, field] of Object.entries(was.properties ?? {}))
        compare(`${at}.${name}`, variants(old, field), variants(now, is.properties?.[name]), isInput);
      if (was.items) compare(`${at}[]`, variants(old, was.items), variants(now, is.items), isInput);
    }
  }
}

const body = (operation) => operation.requestBody?.content["application/json"].schema;
const reply = (operation) => operation.responses[200].content?.["application/json"]?.schema;
const parameters = ({ parameters: list = [] }) => ({
  type: "object",
  properties: Object.fromEntries(list.map(({ name, schema }) => [name, schema])),
  required: list.filter(({ required }) => required).map(({ name }) => name),
});

const fits = (narrow, wide) =>
  !wide.type || narrow.type === wide.type || (narrow.type === "integer" && wide.type === "number");

/** A schema as a list of alternatives, each of one type. */
function variants(document, schema) {
  if (!schema) return [];
  if (schema.$ref) return variants(document, document.components.schemas[schema.$ref.split("/").pop()]);
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.flatMap((choice) => variants(document, choice));
  return [schema.type]
    .flat()
    .map((type) => ({ ...schema, type, enum: "const" in schema ? [schema.const] : schema.enum }));
}

function tightened(was, is) {
  const patterns = (schema) => [schema, ...(schema.allOf ?? [])].flatMap(({ pattern }) => pattern ?? []);
  return [
    ...FLOORS.filter((rule) => is[rule] > (was[rule] ?? -Infinity)),
    ...CEILINGS.filter((rule) => is[rule] < (was[rule] ?? Infinity)),
    ...(is.enum && !was.enum ? ["enum"] : []),
    ...(is.format && is.format !== was.format ? ["format"] : []),
    // Whether one pattern covers another cannot be told, so a change has to be judged by a person.
    ...(!is.format && patterns(is).some((pattern) => !patterns(was).includes(pattern)) ? ["pattern"] : []),
  ];
}
