import { AwsV4Signer } from "aws4fetch";
import { afterEach, expect, test, vi } from "vitest";
import { checkedBaseUrl } from "../../src/providers/base-url";
import { bedrockSigner } from "../../src/providers/bedrock-signer";
import { bedrockPath } from "../../src/providers/paths";
import { readSecret } from "../../src/providers/read-secret";
import { vertexSigner } from "../../src/providers/vertex-signer";
import { AWS, awsAuthorization, googleClaims, SERVICE_ACCOUNT } from "./clouds";

afterEach(() => vi.useRealTimers());

test("the signing library gives the signature of AWS's published get-vanilla vector", async () => {
  const signer = new AwsV4Signer({
    url: "https://example.amazonaws.com/",
    accessKeyId: "AKIDEXAMPLE",
    secretAccessKey: "wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY",
    service: "service",
    region: "us-east-1",
    datetime: "20150830T123600Z",
  });
  expect(await signer.signature()).toBe("5fa00fa31553b73ebf1942676e86291e8372ff2a2260956d9b8aae1d763fbf31");
});

test.each([
  "amazon.nova-pro-v1:0",
  "arn:aws:bedrock:ap-southeast-2:123456789012:application-inference-profile/a1",
  "a(b)*!'~%2F+",
])("a request for %s is signed as AWS's own signer signs it, in the host's region", async (model) => {
  const host = "bedrock-runtime.ap-southeast-2.amazonaws.com";
  const request = { method: "POST", path: bedrockPath(model, "converse"), text: '{"text":"안녕 🙂"}' };
  const { headers } = await bedrockSigner(`https://${host}`, JSON.stringify(AWS)).sign({
    ...request,
    body: Buffer.from(request.text),
  });
  expect(headers.authorization).toBe(
    await awsAuthorization({ ...request, headers: { ...headers, host } }, "ap-southeast-2"),
  );
});

test("a Vertex token is reused, renewed before it expires, and still redacted afterwards", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const signer = vertexSigner("https://us-east5-aiplatform.googleapis.com", JSON.stringify(SERVICE_ACCOUNT));
  const sign = () => signer.sign({ path: "/x" });
  const first = await sign();
  expect(first.url).toBe(
    "https://us-east5-aiplatform.googleapis.com/v1/projects/my-project/locations/us-east5/x",
  );
  vi.advanceTimersByTime(60_000);
  expect(await sign()).toEqual(first);
  vi.advanceTimersByTime(3_600_000);
  expect(googleClaims((await sign()).headers.authorization)).toMatchObject({
    aud: "https://aiplatform.googleapis.com/",
  });
  expect(signer.secrets).toContain(first.headers.authorization.slice(7));
});

const file = JSON.stringify({ ...SERVICE_ACCOUNT, token_uri: "https://example.com/token" }, null, 2);

test.each([
  ["as it is", file],
  ["with a byte-order mark and CRLF", `\ufeff${file.replaceAll("\n", "\r\n")}`],
  ["in UTF-16, read as UTF-8", Buffer.from(`\ufeff${file}`, "utf16le").toString()],
  ["in base64", Buffer.from(file).toString("base64")],
  ["as a quoted variable", `GOOGLE_CREDENTIALS=${JSON.stringify(JSON.stringify(SERVICE_ACCOUNT))}`],
])("a service account's file is read %s, and its URLs are dropped", (_, pasted) => {
  const { type: _type, ...kept } = SERVICE_ACCOUNT;
  expect(JSON.parse(readSecret("vertex", pasted).secret)).toEqual(kept);
});

const pair = { accessKeyId: "AKIASIMULATED0000001", secretAccessKey: AWS.secretAccessKey };

test.each([
  JSON.stringify({ AccessKey: { AccessKeyId: pair.accessKeyId, SecretAccessKey: pair.secretAccessKey } }),
  `export AWS_ACCESS_KEY_ID="${pair.accessKeyId}"\nexport AWS_SECRET_ACCESS_KEY="${pair.secretAccessKey}"`,
  `[default]\r\naws_access_key_id = ${pair.accessKeyId}\r\naws_secret_access_key = ${pair.secretAccessKey}`,
  `\ufeffAccess key ID,Secret access key\r\n${pair.accessKeyId},${pair.secretAccessKey}\r\n`,
])("an access key is read from %j", (pasted) => {
  expect(JSON.parse(readSecret("bedrock", pasted).secret)).toEqual(pair);
});

test.each([
  ["vertex", JSON.stringify({ ...SERVICE_ACCOUNT, type: "external_account" }), "service_account"],
  ["vertex", file.slice(0, 900), "not valid JSON"],
  ["vertex", JSON.stringify({ ...SERVICE_ACCOUNT, project_id: "a/../b" }), "project_id"],
  [
    "vertex",
    JSON.stringify({ ...SERVICE_ACCOUNT, private_key: `-----A-----${"\\".repeat(1e6)}-----A-----` }),
    "damaged",
  ],
  ["bedrock", `${"a".repeat(100_000)},Access key ID,b${"\n,".repeat(10_000)}`, "Paste one whole key"],
  ["bedrock", "{}", "no AWS credentials"],
  ["bedrock", pair.accessKeyId, "one half"],
  ["bedrock", JSON.stringify({ ...AWS, sessionToken: undefined }), "sessionToken"],
  ["bedrock", JSON.stringify({ ...AWS, region: "example.com/" }), "region"],
])("a bad %s credential is refused with its cause (%#)", (provider, pasted, cause) => {
  expect(() => readSecret(provider, pasted)).toThrow(cause);
});

test.each([
  ["azure", "/openai/deployments/prod/chat/completions?api-version=2025-01-01-preview", "/openai/v1"],
  ["azure-anthropic", "/anthropic/v1/messages", "/anthropic"],
  [
    "vertex",
    "/v1beta1/projects/other/locations/us-east5/publishers/google",
    "/v1/projects/other/locations/us-east5",
  ],
])("%s takes an address that ends in %s", async (provider, given, stored) => {
  expect(await checkedBaseUrl(provider, `https://example.com${given}`, true)).toBe(
    `https://example.com${stored}`,
  );
});
