import { Refusal } from "../errors";
import { inputBound } from "../pricing/bound";
import { estimateInputTokens } from "../pricing/estimate";
import { costsNothing } from "../pricing/media-price";
import { type MediaQuote, quoteMedia } from "../pricing/media-quote";
import { type ModelLimits, modelLimits } from "../pricing/model-limits";
import { findPrice, type Price } from "../pricing/price";
import type { MediaDemand } from "../wire/media-calls/metering";
import type { Demand } from "../wire/metering";
import type { Plan } from "./plan";
import { isUnderBudget, type Policy } from "./policy";

/** The most that a request can use, before the ledger has had its say. */
export interface Appraisal {
  /** Of every model that may answer, by name. Empty if any of them has no price. */
  prices: Map<string, Price>;
  inputEstimate: number;
  inputBound: number;
  outputLimit: number;
  leastOutputLimit: number;
  /** A granted limit beneath this has to be written into the request. */
  naturalLimit: number;
  /** For audio and images, in place of `prices`. */
  media?: MediaQuote;
}

/** Fewer output tokens than this are no useful answer, unless fewer were asked for. */
const USEFUL_OUTPUT = 64;

// Beyond any model. It keeps a hold within the integers that the ledger can add up exactly.
const MOST_OUTPUT = 10_000_000;

const NO_OUTPUT = { outputLimit: 0, leastOutputLimit: 0, naturalLimit: 0 };

export function appraise(plan: Plan, policy: Policy, now: number): Appraisal {
  const { key, model, payload } = plan;
  if (payload.kind === "media") return appraiseMedia(plan, payload.demand, policy, now);
  if (!payload.exchange) return { prices: new Map(), inputEstimate: 0, inputBound: 0, ...NO_OUTPUT };
  const { demand } = payload.exchange;
  const limits = modelLimits(policy.workspace.prices, key.provider, model);
  return {
    prices: findPrices(policy, key.provider, [model, ...demand.otherModels], now),
    inputEstimate: estimateInputTokens(demand),
    inputBound: inputBound(demand, model, limits),
    ...(payload.kind === "generate"
      ? outputLimits(demand, limits, policy, plan.wire !== plan.endpoint.wire)
      : NO_OUTPUT),
  };
}

export function findPrices(
  policy: Policy,
  provider: string,
  models: string[],
  now: number,
): Map<string, Price> {
  const prices = new Map<string, Price>();
  for (const model of models) {
    const price = findPrice(policy.workspace.prices, provider, model, now);
    if (price) prices.set(model, price);
    else if (!isUnderBudget(policy)) return new Map();
    else throw unpriced(provider, model);
  }
  return prices;
}

function appraiseMedia({ key, model }: Plan, demand: MediaDemand, policy: Policy, now: number): Appraisal {
  const media = quoteMedia(policy.workspace.prices, key.provider, model, demand, now);
  const { price, forecast } = media;
  if (isUnderBudget(policy)) {
    if (!price) throw unpriced(key.provider, model);
    if (!forecast && !costsNothing(price)) {
      throw new Refusal(
        "unsupported_content",
        "file: the recording's length cannot be told, so a budget cannot limit its cost. Upload one file, as WAV (PCM), MP3, FLAC, Ogg (Opus or Vorbis), MP4 (AAC) or WebM (Opus).",
      );
    }
  }
  const tokens = price?.by === "token" ? forecast?.estimate.tokens : undefined;
  const inputEstimate = tokens ? tokens.textIn + tokens.mediaIn : 0;
  return { prices: new Map(), inputEstimate, inputBound: 0, media, ...NO_OUTPUT };
}

function unpriced(provider: string, model: string): Refusal {
  return new Refusal(
    "model_unpriced",
    `${provider}:${model.slice(0, 200)} has no price, so a budget cannot limit it. Set one on Boltvault's Prices page, or with PUT /api/admin/prices.`,
  );
}

function outputLimits(
  demand: Demand,
  model: ModelLimits,
  policy: Policy,
  translated: boolean,
): Pick<Appraisal, "outputLimit" | "leastOutputLimit" | "naturalLimit"> {
  const { maxOutputTokens } = policy.token.limits;
  if (
    maxOutputTokens !== undefined &&
    maxOutputTokens < Math.min(demand.leastOutputLimit, demand.outputLimit ?? Infinity)
  ) {
    throw new Refusal(
      "invalid_request",
      `This request needs ${demand.leastOutputLimit} output tokens or more, and the token's maxOutputTokens is ${maxOutputTokens}. Raise that, or turn thinking off.`,
    );
  }
  // A fallback model may go further than the main one.
  const own = model.known && demand.otherModels.length === 0 ? model.maxOutputTokens : Infinity;
  const outputLimit = Math.min(
    demand.outputLimit ?? model.maxOutputTokens,
    own,
    maxOutputTokens ?? Infinity,
    MOST_OUTPUT,
  );
  const limited = maxOutputTokens !== undefined || isUnderBudget(policy);
  return {
    outputLimit,
    leastOutputLimit: Math.min(outputLimit, Math.max(demand.leastOutputLimit, USEFUL_OUTPUT)),
    // A client on another wire may ask for more than this model has, which its provider would refuse.
    naturalLimit: limited ? (demand.outputLimit ?? own) : translated ? (demand.outputLimit ?? 0) : 0,
  };
}
