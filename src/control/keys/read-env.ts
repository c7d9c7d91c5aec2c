import { parse } from "dotenv";
import { decodeText } from "../../decode-text";
import { bedrockUrl } from "../../providers/cloud-urls";
import { PROVIDER_IDS, PROVIDERS, type ProviderId } from "../../providers/table";

export interface FoundKey {
  variable: string;
  /** Absent for a key of no known provider. */
  provider: ProviderId | undefined;
  secret: string;
  baseUrl: string | undefined;
}

const KEY_VARIABLE = /^(.+?)_(?:API_KEY|AUTH_TOKEN)$/;

/** The API keys in a `.env` file or a shell's profile. A key's base URL comes along, or it would go to the wrong host. */
export function readEnvKeys(bytes: Uint8Array): FoundKey[] {
  // The default parser is a regular expression that takes minutes over a long run of white space.
  const parsed = parse(plainLines(bytes), { fast: true });
  const variables = new Map(Object.entries(parsed).map(([name, value]) => [name.toUpperCase(), value]));

  return [...variables].flatMap(([variable, secret]): FoundKey[] => {
    // A file's other AWS credentials are left alone: they tend to be for storage, and to allow far more.
    if (variable === "AWS_BEARER_TOKEN_BEDROCK") {
      const region = variables.get("AWS_REGION") || variables.get("AWS_DEFAULT_REGION");
      const baseUrl = variables.get("AWS_ENDPOINT_URL_BEDROCK_RUNTIME");
      return [{ variable, provider: "bedrock", secret, baseUrl: baseUrl || (region && bedrockUrl(region)) }];
    }
    const prefix = KEY_VARIABLE.exec(variable)?.[1];
    if (!prefix) return [];
    const provider = PROVIDER_IDS.find((id) =>
      [id.toUpperCase(), ...(PROVIDERS[id].envPrefixes ?? [])].includes(prefix),
    );
    const urlNames = [
      `${prefix}_BASE_URL`,
      `${prefix}_API_BASE`,
      ...(provider === "azure" ? [`${prefix}_ENDPOINT`] : []),
      ...(provider === "google" ? ["GOOGLE_GEMINI_BASE_URL"] : []),
    ];
    return [
      { variable, provider, secret, baseUrl: urlNames.map((name) => variables.get(name)).find(Boolean) },
    ];
  });
}

/** The file in the plain form that dotenv reads, which skips any other line without a word. */
function plainLines(bytes: Uint8Array): string {
  // Keys are ASCII, so in a legacy code page only the comments are misread.
  const text = decodeText(bytes) ?? Buffer.from(bytes).toString();
  return (
    text
      // Windows PowerShell's `>>` appends UTF-16 to a file in any encoding.
      .replaceAll("\0", "")
      .replace(/[\u00a0\u200b\ufeff\ufffd]/g, " ")
      .replace(/[“”]/g, '"')
      .replace(/[‘’]/g, "'")
      .replace(/^[ \t]*set[ \t]+"(\w+)=/gim, '$1="')
      .replace(/^[ \t]*(?:set[ \t]+|\$env:)/gim, "")
  );
}
