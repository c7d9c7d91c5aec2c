import { cleanSecret, secretHint } from "../vault/pasted-secret";
import { readAwsCredentials } from "./aws-credentials";
import { bedrockUrl } from "./cloud-urls";
import { readServiceAccount } from "./service-account";
import type { ProviderId } from "./table";

export interface ReadSecret {
  /** What is sealed. A credential of several parts is JSON, with one spelling for each. */
  secret: string;
  /** For such a credential, it comes from the part that the cloud's own console shows. */
  hint: string;
  /** The address that the credential implies, for a key that is given none. */
  baseUrl?: string;
}

export function readSecret(provider: ProviderId, pasted: string): ReadSecret {
  if (provider === "vertex") {
    const account = readServiceAccount(pasted);
    return { secret: JSON.stringify(account), hint: secretHint(account.private_key_id ?? "") };
  }
  if (provider === "bedrock") {
    const aws = readAwsCredentials(pasted);
    return {
      secret: JSON.stringify(aws),
      hint: secretHint("apiKey" in aws ? aws.apiKey : aws.accessKeyId),
      baseUrl: aws.region && bedrockUrl(aws.region),
    };
  }
  const secret = cleanSecret(pasted);
  return { secret, hint: secretHint(secret) };
}
