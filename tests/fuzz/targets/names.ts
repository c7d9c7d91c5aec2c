import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { addressGroup, clientAddress, parseNetwork } from "../../../src/addresses";
import { fillSnippet, unknownPlaceholder } from "../../../src/agents/snippet";
import { acceptDocument } from "../../../src/control/blueprints/check-document";
import { readBlueprintFile } from "../../../src/control/blueprints/read-file";
import { readEnvKeys } from "../../../src/control/keys/read-env";
import { MODEL_NAME, matchesPattern } from "../../../src/model-name";
import { modelLimits } from "../../../src/pricing/model-limits";
import { findPrice } from "../../../src/pricing/price";
import { urlFault } from "../../../src/providers/address-guard";
import { checkedBaseUrl } from "../../../src/providers/base-url";
import { modelHome } from "../../../src/providers/model-home";
import { readSecret } from "../../../src/providers/read-secret";
import { PROVIDER_IDS, wireFor } from "../../../src/providers/table";
import { credentialHash } from "../../../src/vault/credential";
import { holdsSecret } from "../../../src/vault/secret-shapes";
import { SECRET } from "../../support/admin";
import { open, target } from "../../wire/harness";
import { BLUEPRINT, RECORDED } from "../corpus";
import type { Case } from "../loop";
import { mutateBody, mutateBytes, mutateJson, mutateText } from "../mutate";

const TOKEN = `bvt_${"a1B".repeat(16)}c`;
const MODELS = [
  ...Object.values(RECORDED).flatMap((list) => list.flatMap(({ request }) => request.body?.model ?? [])),
  ...["google:gemini-2.5-flash", "bedrock:us.anthropic.claude-haiku-4-5-20251001-v1:0"],
];
const [AWS_ID, AWS_SECRET] = [`AKIA${"A".repeat(16)}`, "b".repeat(40)];
const AWS = [
  JSON.stringify({ accessKeyId: AWS_ID, secretAccessKey: AWS_SECRET, region: "us-east-1" }),
  `[default]\n# Work\naws_access_key_id = ${AWS_ID}\naws_secret_access_key = ${AWS_SECRET}\nregion=us-east-1`,
  `Access key ID,Secret access key\n${AWS_ID},${AWS_SECRET}`,
  `${AWS_ID}:${AWS_SECRET}`,
];
const ACCOUNT = JSON.stringify({
  type: "service_account",
  project_id: "project",
  client_email: "agent@example.com",
  private_key_id: "0123456789abcdef",
  private_key: generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
    type: "pkcs8",
    format: "pem",
  }),
});
const ENV = `# Keys\nexport OPENAI_API_KEY="${SECRET}"\nOPENAI_BASE_URL=https://example.com/v1 # Ours\nset "GROQ_API_KEY=a"\n$env:AWS_BEARER_TOKEN_BEDROCK='b'\nAWS_REGION: us-east-1\n`;
const URLS = [
  "https://example.com/v1/",
  "http://[2001:db8::1]:8080/v1beta",
  "https://example.com/openai/deployments/a/chat/completions?api-version=1",
  "https://example.com/v1/projects/a/locations/global",
];
const BOOK = { overrides: new Map(), fallback: undefined };

/** What Postgres takes as text, and within JSON. */
function assertStorable(value: unknown): void {
  JSON.stringify(value, (_key, inner) => {
    if (typeof inner === "string")
      assert.ok(inner.isWellFormed() && !inner.includes("\0"), "cannot be stored");
    return inner;
  });
}

const textCase =
  (samples: string[], read: (text: string) => unknown): Case =>
  (random) => {
    const input = mutateBody(random, random.pick(samples));
    return { input, run: () => read(input) };
  };

export const cases: Record<string, Case> = {
  tokens: textCase([TOKEN, SECRET], (text) => [credentialHash("bvt", text), holdsSecret(text)]),
  addresses: textCase(["203.0.113.7/24", "::ffff:203.0.113.7", "[2001:db8::1]:4711, 192.0.2.1"], (text) => {
    parseNetwork(text);
    addressGroup(text);
    assertStorable(clientAddress("192.0.2.1", text, [parseNetwork("192.0.2.0/24")]));
  }),
  secrets: textCase([SECRET, `export KEY="${SECRET}";`, `Authorization: Bearer ${SECRET}`], (text) =>
    assertStorable(readSecret("openai", text)),
  ),
  aws: textCase(AWS, (text) => assertStorable(readSecret("bedrock", text))),
  serviceAccounts: textCase([ACCOUNT, JSON.stringify(ACCOUNT), btoa(ACCOUNT)], (text) =>
    assertStorable(readSecret("vertex", text)),
  ),
  snippets: textCase(["KEY={{token}} run {{origin|text}} {{model|json}}"], (text) => [
    unknownPlaceholder(text),
    fillSnippet(text, { origin: "o", token: TOKEN, model: text.slice(0, 200) }),
  ]),
  models(random) {
    const [name, pattern] = [mutateText(random, random.pick(MODELS), 150), mutateText(random, "gpt-*-m*i")];
    const provider = random.pick(PROVIDER_IDS);
    const run = () => {
      matchesPattern(pattern, name);
      const home = modelHome(name, []) ?? { provider, model: name };
      if (!MODEL_NAME.test(name)) return;
      findPrice(BOOK, home.provider, home.model, 0);
      modelLimits(BOOK, home.provider, home.model);
      open("chat", {}, target(wireFor(home.provider, home.model, "chat"), home.model, home.provider)).body(
        100,
      );
    };
    return { input: { provider, name, pattern }, run };
  },
  env(random) {
    const bytes = Buffer.from(mutateText(random, ENV), random.pick(["utf8", "utf16le"]));
    const input = random.oneIn(4) ? mutateBytes(random, bytes) : bytes;
    return { input: input.toString(), run: () => readEnvKeys(input) };
  },
  baseUrls(random) {
    const [provider, text] = [random.pick(PROVIDER_IDS), mutateText(random, random.pick(URLS))];
    const run = async () => {
      // With private addresses allowed, no name is looked up.
      const url = await checkedBaseUrl(provider, text, true);
      assertStorable(url);
      urlFault(new URL(url));
    };
    return { input: { provider, text }, run };
  },
  blueprints(random) {
    const text = mutateJson(random, BLUEPRINT).slice(0, 200_000);
    const bytes = random.oneIn(8)
      ? mutateBytes(random, Buffer.from(`\ufeff${text}`, "utf16le"))
      : Buffer.from(text);
    return { input: bytes.toString(), run: () => assertStorable(acceptDocument(readBlueprintFile(bytes))) };
  },
};
