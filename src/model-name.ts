/** Printable ASCII with no space. A model's name goes into headers, paths and records. */
export const MODEL_NAME = /^[\x21-\x7e]{1,200}$/;

/** `*` stands for any text. Not a regular expression, so that no pattern can be slow. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [head = "", ...middle] = pattern.split("*");
  const tail = middle.pop();
  if (tail === undefined) return pattern === name;
  let at = name.startsWith(head) ? head.length : -1;
  for (const piece of middle) {
    const found = at < 0 ? -1 : name.indexOf(piece, at);
    at = found < 0 ? -1 : found + piece.length;
  }
  return at >= 0 && name.length - tail.length >= at && name.endsWith(tail);
}
