import { Refusal } from "../errors";
import { estimateInputTokens } from "../pricing/estimate";
import { countTokens, MOST_BYTES_TOKENIZED } from "../pricing/tokenizer";
import type { ProviderId } from "../providers/table";
import { encodeCount, readCount } from "../wire/count";
import type { Exchange } from "../wire/exchange";
import { call } from "./call";
import type { Flight } from "./flight";
import { warningHeader } from "./headers";
import type { Payload } from "./plan";
import { providerRefusal } from "./provider-refusal";
import { readAnswer } from "./relay";
import { respond } from "./respond";
import { settle } from "./settle";

const CANNOT_COUNT: Partial<Record<ProviderId, number[]>> = {
  // Servers that imitate Anthropic often leave its count endpoint out.
  "anthropic-compatible": [404],
  // Bedrock counts for only some models and regions, and under an IAM action of its own.
  bedrock: [400, 403, 404],
};

/** Counts a request's tokens: by its provider where that can, and otherwise by an estimate that says so. */
export async function count(
  flight: Flight,
  { body, counted }: Extract<Payload, { kind: "count" }>,
): Promise<Response> {
  const { visit, plan } = flight;
  const { wire } = plan.endpoint;
  const done = async (text: string): Promise<Response> => {
    await settle(flight, { status: 200, error: null, billable: false });
    return respond(visit, 200, text);
  };

  if (body !== undefined) {
    const answer = await call(flight);
    const lacksEndpoint = CANNOT_COUNT[plan.key.provider]?.includes(answer.status);
    if (answer.status >= 300 && !lacksEndpoint) throw await providerRefusal(flight, answer);
    const text = await readAnswer(flight, answer);
    const tokens = readCount(text);
    if (tokens !== undefined)
      return done(wire === plan.wire ? text : JSON.stringify(encodeCount(wire, tokens)));
    if (!lacksEndpoint) throw new Refusal("upstream_error", "The provider's reply holds no token count.");
  }
  warningHeader(visit, ["estimated:count"]);
  return done(JSON.stringify(encodeCount(wire, await estimate(counted))));
}

async function estimate({ demand, body }: Exchange): Promise<number> {
  const hasMedia = demand.images > 0 || demand.opaqueInput;
  return hasMedia || demand.textBytes > MOST_BYTES_TOKENIZED
    ? estimateInputTokens(demand)
    : countTokens(body().toString());
}
