import { AwsV4Signer } from "aws4fetch";
import { AWS_REGION, type AwsCredentials } from "./aws-credentials";
import type { Signer } from "./signer";

/** Public, FIPS and VPC endpoints all have the region as one label of their name. */
const REGION_LABEL = new RegExp(`\\.(${AWS_REGION.source})\\.`);

export function bedrockSigner(baseUrl: string, secret: string): Signer {
  const aws: AwsCredentials = JSON.parse(secret);
  if ("apiKey" in aws) {
    const headers = { authorization: `Bearer ${aws.apiKey}` };
    return { secrets: [aws.apiKey], sign: async ({ path }) => ({ url: baseUrl + path, headers }) };
  }

  const region = REGION_LABEL.exec(new URL(baseUrl).hostname)?.[1] ?? aws.region ?? "us-east-1";
  // The day's signing key, which takes four HMACs to derive.
  const cache = new Map<string, ArrayBuffer>();
  return {
    secrets: [aws.sessionToken ?? [], aws.secretAccessKey, aws.accessKeyId].flat(),
    async sign({ method, path, body }) {
      const url = baseUrl + path;
      const request = { method, url, body: body as BodyInit | undefined };
      const { headers } = await new AwsV4Signer({
        ...aws,
        ...request,
        service: "bedrock",
        region,
        cache,
      }).sign();
      return { url, headers: Object.fromEntries(headers) };
    },
  };
}
