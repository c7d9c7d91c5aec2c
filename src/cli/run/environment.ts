import { environmentFor } from "../../agents/snippet";
import { PROVIDER_IDS, PROVIDERS } from "../../providers/table";
import type { Environment } from "../../runtime/settings";
import { variables } from "../../runtime/variables";

const PROVIDER_PREFIXES = [
  ...PROVIDER_IDS.flatMap((id) => [
    id.toUpperCase().replaceAll("-", "_"),
    ...(PROVIDERS[id].envPrefixes ?? []),
  ]),
  ...["CLAUDE", "CODEX", "GROK", "KIMI", "TOGETHERAI", "VERTEXAI"],
];

const WITHHELD = [
  // Also as a framework prefixes them, or as people number them: VITE_OPENAI_API_KEY, OPENAI_API_KEY_2.
  `(.*_)?(${PROVIDER_PREFIXES.join("|")})_(.*_)?(API_?KEYS?|(AUTH|API|OAUTH|ACCESS|AD|IDENTITY)_TOKEN)(_.*)?`,
  `(${PROVIDER_PREFIXES.join("|")})_(ADMIN_KEY|KEY|TOKEN|CUSTOM_HEADERS|CREDENTIALS)`,
  // What opens Bedrock, Vertex AI or Azure, or says where to get it.
  "AWS_(ACCESS_KEY_ID|SECRET_ACCESS_KEY|(SESSION|SECURITY)_TOKEN|BEARER_TOKEN_BEDROCK|(DEFAULT_)?PROFILE)",
  "AWS_(WEB_IDENTITY_TOKEN_FILE|SHARED_CREDENTIALS_FILE|CONTAINER_(CREDENTIALS|AUTHORIZATION)_.*)",
  "GOOGLE_(APPLICATION_CREDENTIALS.*|PRIVATE_KEY)|CLOUDSDK_AUTH_.*",
  "AZURE_(CLIENT_SECRET|CLIENT_CERTIFICATE_.*|FEDERATED_TOKEN_FILE|PASSWORD)",
  // Switches that take a client past the base URL that it is given.
  "CLAUDE_CODE_USE_(BEDROCK|VERTEX|FOUNDRY)|GOOGLE_GENAI_USE_(VERTEXAI|ENTERPRISE|GCA)",
  // Boltvault's own secrets and stores, with the other names that Vercel gives them.
  ...Object.keys(variables.shape).filter((name) =>
    /(KEYS?|SECRET|TOKEN)$|DATABASE_URL|REDIS|^KV_/.test(name),
  ),
  "KV_URL|KV_REST_API_READ_ONLY_TOKEN|POSTGRES_(PRISMA_)?URL.*|BOLTVAULT_TOKEN|OTEL_EXPORTER_OTLP_(TRACES_)?HEADERS",
];
const WITHHELD_NAME = new RegExp(`^(${WITHHELD.join("|")})$`, "i");

/** Shorter values, and paths, turn up inside harmless variables. */
const isTelltale = (name: string, value: string): boolean =>
  value.length >= 16 && /KEY|TOKEN|SECRET|URL/i.test(name) && !/FILE/i.test(name);

/** The names of the variables that a command must not get: the known ones, and copies of their values. */
export function withheldNames(environment: Environment, adminKey: string): string[] {
  const entries = Object.entries(environment).map(([name, value = ""]) => ({ name, value }));
  const secrets = [{ name: "ADMIN_KEY", value: adminKey }, ...entries].filter(
    ({ name, value }) => WITHHELD_NAME.test(name) && isTelltale(name, value),
  );
  return entries
    .filter(
      ({ name, value }) => WITHHELD_NAME.test(name) || secrets.some((secret) => value.includes(secret.value)),
    )
    .map(({ name }) => name)
    .sort();
}

/** One key variable for each vendor: given two, Google's SDK and Claude Code warn of a conflict. */
export function gatewayVariables(origin: string, token: string): Environment {
  return {
    BOLTVAULT_TOKEN: token,
    ...environmentFor("chat", origin, token),
    OPENAI_API_BASE: `${origin}/api/v1`,
    // The Agents SDK would send its traces, and the token with them, straight to OpenAI.
    OPENAI_AGENTS_DISABLE_TRACING: "1",
    ...environmentFor("messages", origin, token),
    ...environmentFor("gemini", origin, token),
  };
}
