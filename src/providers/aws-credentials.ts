import { cleanSecret } from "../vault/pasted-secret";
import { parseObject } from "../wire/lenient";
import { plainText, refuseSecret } from "./pasted-text";

export type AwsCredentials = { region?: string } & (
  | { apiKey: string }
  | { accessKeyId: string; secretAccessKey: string; sessionToken?: string }
);

export const AWS_REGION = /[a-z]{2,4}(?:-[a-z]+){1,2}-\d{1,2}/;

const EXAMPLE = 'Send {"accessKeyId":"…","secretAccessKey":"…"}, or a Bedrock API key.';

/** Each field as it is spelt in the SDKs, the CLI's JSON, `~/.aws/credentials` and the environment. */
const NAMES = {
  accessKeyId: "access[_ ]?key(?:[_ ]?id)?",
  secretAccessKey: "secret[_ ]?(?:access[_ ]?)?key",
  sessionToken: "session[_ ]?token",
  region: "(?:default_)?region(?:_name)?",
  apiKey: "bearer_token_bedrock|api_?key",
};

/** Reads credentials as AWS hands them out: JSON, variables, a profile, the console's CSV, or a bare API key. */
export function readAwsCredentials(pasted: string): AwsCredentials {
  const text = withNames(plainText(pasted));
  const region = field(text, "region");
  if (region && AWS_REGION.exec(region)?.[0] !== region)
    refuseSecret("its region is not an AWS region. Write it like us-east-1.");
  const accessKeyId = field(text, "accessKeyId");
  const secretAccessKey = field(text, "secretAccessKey");
  const apiKey = field(text, "apiKey");
  if (!accessKeyId && !secretAccessKey) {
    if (!apiKey && text.startsWith("{")) refuseSecret(`this JSON holds no AWS credentials. ${EXAMPLE}`);
    return { apiKey: checkedApiKey(apiKey ?? text), region };
  }

  if (apiKey) refuseSecret("it holds both an access key and an API key. Keep one of them.");
  if (!accessKeyId) refuseSecret(`accessKeyId is missing. ${EXAMPLE}`);
  if (!secretAccessKey) refuseSecret(`secretAccessKey is missing. ${EXAMPLE}`);
  if (!/^\w+$/.test(accessKeyId))
    refuseSecret("accessKeyId has more than letters and digits in it. Copy it again.");
  const sessionToken = field(text, "sessionToken");
  if (accessKeyId.startsWith("ASIA") && !sessionToken)
    refuseSecret("this is a temporary access key, which needs its sessionToken. Add that.");
  return { accessKeyId, secretAccessKey, sessionToken, region };
}

/** The text with a name before each value, which the CSV and the form `id:secret` lack. */
function withNames(text: string): string {
  if (text.startsWith("{")) {
    const json =
      parseObject(text) ?? refuseSecret("this is not valid JSON. Check that all of it was copied.");
    return JSON.stringify(json, (_, value: unknown) =>
      typeof value === "string" ? value.trim() : (value ?? undefined),
    );
  }
  const [header = "", ...rows] = text.split("\n");
  if (/access key id"?,/i.test(header)) {
    // A name is written out again for every row, and only its end tells which field it is.
    const names = header.split(",").map((name) => name.slice(-40));
    return rows.flatMap((row) => row.split(",").map((value, at) => `${names[at]}=${value}`)).join("\n");
  }
  const [, id, secret, token = ""] = /^(A[KS]IA\w+)[:,\s]+([^:,\s]+)(?:[:,\s]+(\S+))?$/.exec(text) ?? [];
  if (id) return `accessKeyId=${id}\nsecretAccessKey=${secret}\nsessionToken=${token}`;
  return text.replace(/^[ \t]*[#;].*$/gm, "");
}

function field(text: string, name: keyof typeof NAMES): string | undefined {
  const assignment = new RegExp(
    `(?<!\\w|secret )(?:aws[_ ]?)?(?:${NAMES[name]})["']?[ \\t]*[:=][ \\t]*["']?([^\\s"',;{}]+)`,
    "gi",
  );
  const [value, other] = new Set(Array.from(text.matchAll(assignment), (match) => match[1]));
  if (other) refuseSecret(`it holds more than one ${name}. Paste one profile.`);
  if (value && !/^[\x21-\x7e]+$/.test(value))
    refuseSecret(`${name} has a non-ASCII character in it. Copy it again.`);
  return value;
}

function checkedApiKey(text: string): string {
  if (text.startsWith("[")) refuseSecret(`this profile holds no access key. ${EXAMPLE}`);
  const key = cleanSecret(text);
  if (/^(A[KS]IA[A-Z\d]{16}|(?!ABSK)[A-Za-z\d/+]{40})$/.test(key))
    refuseSecret(`this is one half of an access key. ${EXAMPLE}`);
  return key;
}
