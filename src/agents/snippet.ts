import type { WireName } from "../wire/metering";

export interface SnippetValues {
  /** The deployment's address, without a path. */
  origin: string;
  token: string;
  model: string;
}

const PLACEHOLDER = /\{\{(origin|token|model)(?:\|(json|text))?\}\}/g;

/** A model's name may hold any printable character, and an IPv6 address has brackets. */
function shellWord(value: string): string {
  return /^[\w./:•-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}

/** A string in JSON, JavaScript and TOML. It holds no apostrophe, so it can stand within a shell's single quotes. */
function jsonString(value: string): string {
  return JSON.stringify(value).replaceAll("'", "\\u0027");
}

/** `{{model}}` becomes one shell word, `{{model|json}}` a quoted string, and `{{model|text}}` the bare value. */
export function fillSnippet(template: string, values: SnippetValues): string {
  return template.replace(PLACEHOLDER, (_, name: keyof SnippetValues, form?: string) => {
    if (form === "text") return values[name];
    return form === "json" ? jsonString(values[name]) : shellWord(values[name]);
  });
}

/** The first thing that looks like a placeholder and is none. `${{ … }}` is GitHub Actions' own. */
export function unknownPlaceholder(template: string): string | undefined {
  return template.replace(PLACEHOLDER, "x").match(/(?<!\$)\{\{[\w |]{1,40}\}\}/)?.[0];
}

/** The variables from which that wire's SDKs take their base URL and key. */
export function environmentFor(wire: WireName, origin: string, token: string): Record<string, string> {
  if (wire === "messages") return { ANTHROPIC_BASE_URL: `${origin}/api`, ANTHROPIC_API_KEY: token };
  if (wire === "gemini") return { GOOGLE_GEMINI_BASE_URL: `${origin}/api`, GEMINI_API_KEY: token };
  return { OPENAI_BASE_URL: `${origin}/api/v1`, OPENAI_API_KEY: token };
}
