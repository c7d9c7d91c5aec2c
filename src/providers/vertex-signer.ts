import { createPrivateKey } from "node:crypto";
import type { ServiceAccount } from "./service-account";
import type { Signer } from "./signer";

/** The same for every region. Unlike an OAuth scope, it makes the token useless at Google's other services. */
const AUDIENCE = "https://aiplatform.googleapis.com/";
const LIFETIME_SECONDS = 3600;
const RENEW_AFTER_MS = 50 * 60_000;
/** An answer may outlast the token that it was asked with, and must still be searched for it. */
const TOKENS_REMEMBERED = 3;

/**
 * The bearer is a JWT that the service account signs for itself (AIP-4111), as in Google's own Vertex clients.
 * No token server is called, so a credential goes to the key's host and nowhere else.
 */
export function vertexSigner(baseUrl: string, secret: string): Signer {
  const account: ServiceAccount = JSON.parse(secret);
  const { client_email: email, private_key: pem, private_key_id: kid } = account;
  const [root, named] = baseUrl.split("/v1/projects/");
  const place = named ?? `${account.project_id}/locations/${locationOf(new URL(baseUrl).hostname)}`;
  const secrets = kid ? [pem, kid] : [pem];
  const lasting = secrets.length;
  let current: { token: Promise<string>; renewAt: number } | undefined;

  async function mint(): Promise<string> {
    const { SignJWT } = await import("jose/jwt/sign");
    const iat = Math.floor(Date.now() / 1000);
    const token = await new SignJWT({
      iss: email,
      sub: email,
      aud: AUDIENCE,
      iat,
      exp: iat + LIFETIME_SECONDS,
    })
      .setProtectedHeader({ alg: "RS256", typ: "JWT", kid })
      .sign(createPrivateKey(pem));
    if (secrets.push(token) > lasting + TOKENS_REMEMBERED) secrets.splice(lasting, 1);
    return token;
  }

  return {
    secrets,
    async sign({ path }) {
      // The promise is what is kept, so that concurrent requests share one signature.
      if (!current || Date.now() >= current.renewAt)
        current = { token: mint(), renewAt: Date.now() + RENEW_AFTER_MS };
      // Each vendor's SDK uses these. Gemini's v1 rejects fields that its clients send, such as a call's id.
      const version = path.startsWith("/publishers/google/") ? "v1beta1" : "v1";
      return {
        url: `${root}/${version}/projects/${place}${path}`,
        headers: { authorization: `Bearer ${await current.token}` },
      };
    },
  };
}

function locationOf(hostname: string): string {
  const [, region, multiRegion] =
    /^(?:([a-z\d-]+)-aiplatform\.|aiplatform\.(\w+)\.rep\.)/.exec(hostname) ?? [];
  return region ?? multiRegion ?? "global";
}
