import type { Random } from "./random";

/** Long enough for quadratic work to take seconds, while linear work takes milliseconds. */
const LONG_TEXT = 100_000;
const LONG_LIST = 20_000;
const LONGEST_JSON = 2_000_000;

const PIECES = [
  ..." \t\n\r\0\"'`\\/.,:;=-_*?#&%$@{}[]<>aA09é\u2028\ufeff👋",
  ...["\ud800", "\udc00", "\r\n", "\n\n", "../", "%2e%2e/", "%2f", "%00", "%ff", "%ed%a0%80", "\\u0000"],
  ...["['", "{{", "data:", "sk-", "__proto__", "constructor", "toString", "12345678901234567890", "1e999"],
];

const ODD_VALUES = [
  ...["null", "true", "false", "0", "-1", "0.5", "2147483648", "9007199254740993", "1e300", "-1e300"],
  ...['""', '"\\u0000"', '"\\ud800"', '"constructor"', '"__proto__"', '"0000-01-01T00:00:00Z"'],
  ...["[]", "[null]", "[[{}]]", "{}", '{"type":{}}', '{"toString":1}', '[{"toString":1}]', '{"$ref":"#"}'],
  '{"__proto__":{"type":"text"}}',
  `${"[".repeat(180)}${"]".repeat(180)}`,
  JSON.stringify(`${'{"a":'.repeat(10_000)}1${"}".repeat(10_000)}`),
];

/** Mostly one change, so that an input gets past the first check. */
const ROUNDS = [1, 1, 1, 2, 3];

/** Stands in for a value that is too deep for `JSON.stringify` to write. */
const TOO_DEEP = "<too deep>";

export function mutateText(random: Random, original: string, longest = LONG_TEXT): string {
  let text = original;
  for (let left = random.pick(ROUNDS); left > 0; left--) {
    const at = random.oneIn(4) ? random.pick([0, text.length]) : random.below(text.length + 1);
    const own = text.slice(at, at + 1 + random.below(16));
    const piece = (random.oneIn(3) && own) || random.pick(PIECES);
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    if (random.oneIn(12)) text = head + piece.repeat(longest / piece.length) + tail;
    else
      text = random.pick([
        head,
        head + piece + tail,
        head + piece + tail.slice(1),
        head + tail.slice(own.length),
      ]);
  }
  return text;
}

export function mutateBytes(random: Random, original: Buffer): Buffer {
  let bytes = Buffer.from(original);
  for (let left = 1 + random.below(4); left > 0; left--) {
    // Headers and lengths are mostly near the start.
    const at = random.below(random.oneIn(2) ? Math.min(64, bytes.length) : bytes.length);
    const piece = bytes.subarray(at, at + 1 + random.below(64));
    const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
    if (random.oneIn(10)) bytes = head;
    else if (random.oneIn(9)) bytes = Buffer.concat([head, tail.subarray(piece.length)]);
    else if (random.oneIn(20) && piece.length > 0)
      bytes = Buffer.concat([head, Buffer.alloc(LONG_TEXT, piece), tail]);
    else piece.subarray(0, random.pick([1, 1, 4, 8])).fill(random.pick([0, 1, 127, 255, random.below(256)]));
  }
  return bytes;
}

/** Every value in `holder`, at any depth, as its parent and its key. */
function placesIn(holder: object, places = []) {
  for (const [key, value] of Object.entries(holder).slice(0, 200)) {
    places.push([holder, key]);
    if (typeof value === "object" && value !== null) placesIn(value, places);
  }
  return places;
}

/** Many copies of a text, which differ in their ids and names or not at all. */
function repeated(random: Random, text: string): string[] {
  const distinct = random.oneIn(2);
  // A bracket costs far more to parse and to walk than a letter does.
  const weight = text.length + 10 * text.split("[").length;
  return Array.from({ length: Math.min(LONG_LIST, LONGEST_JSON / weight) }, (_, at) =>
    distinct ? text.replace(/"(?:\w*id|name)":"|"\w*index":(?=\d+[,}])/g, `$&${at + 1}`) : text,
  );
}

function copiesOf(random: Random, item: unknown): unknown[] {
  return repeated(random, JSON.stringify(item) ?? "null").map((text) => JSON.parse(text));
}

/** JSON text that is still well formed, but for one time in eight. */
export function mutateJson(random: Random, value: unknown): string {
  if (random.oneIn(8)) return mutateText(random, JSON.stringify(value));
  const root = { value: structuredClone(value) };
  for (let left = random.pick(ROUNDS); left > 0; left--) {
    const places = placesIn(root);
    const [holder, key] = random.pick(places);
    const [otherHolder, otherKey] = random.pick(places);
    const old = holder[key];
    if (Array.isArray(old) && random.oneIn(6)) {
      holder[key] = old.concat(copiesOf(random, random.pick(old)));
      break;
    }
    if (old?.constructor === Object && random.oneIn(40)) {
      for (const [at, copy] of copiesOf(random, old[random.pick(Object.keys(old))]).entries())
        old[`a${at}`] = copy;
      break;
    }
    if (typeof old === "string" && random.oneIn(2)) holder[key] = mutateText(random, old);
    else if (random.oneIn(6) && holder !== root) delete holder[key];
    else if (random.oneIn(6)) holder[key] = structuredClone(otherHolder[otherKey]);
    else if (random.oneIn(8) && !Array.isArray(holder))
      holder[random.oneIn(2) ? otherKey : mutateText(random, key)] = old;
    else holder[key] = random.oneIn(30) ? TOO_DEEP : JSON.parse(random.pick(ODD_VALUES));
  }
  return (JSON.stringify(root.value) ?? "").replace(`"${TOO_DEEP}"`, "[".repeat(10_000) + "]".repeat(10_000));
}

/** A stream with a few of its events changed, dropped, moved or repeated. */
export function mutateEvents(random: Random, stream: string): string {
  const frames = stream.split(/(?<=\n\r?\n)/);
  for (let left = random.pick(ROUNDS); left > 0; left--) {
    const at = random.below(frames.length);
    const frame = frames[at];
    if (random.oneIn(40)) frames[at] = repeated(random, frame).join("");
    else if (random.oneIn(5)) frames[at] = random.pick(["", random.pick(frames), mutateText(random, frame)]);
    else frames[at] = frame.replace(/\{.*\}/, (json) => mutateBody(random, json));
  }
  return frames.join("");
}

/** Any recorded body: a stream, JSON or plain text. */
export function mutateBody(random: Random, text: string): string {
  if (/^(data|event|id):/.test(text)) return mutateEvents(random, text);
  try {
    return mutateJson(random, JSON.parse(text));
  } catch {
    return mutateText(random, text);
  }
}

export function cut(random: Random, bytes: Buffer): Buffer[] {
  const largest = random.pick([8, 200, 20_000]) + bytes.length / 2000;
  const pieces: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += pieces.at(-1).length)
    pieces.push(bytes.subarray(at, at + 1 + random.below(largest)));
  return pieces;
}
