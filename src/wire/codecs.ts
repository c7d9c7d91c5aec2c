import { chat } from "./chat/codec";
import type { Codec, ProviderHalf } from "./codec";
import { converse } from "./converse/codec";
import { gemini } from "./gemini/codec";
import { messages } from "./messages/codec";
import type { WireName } from "./metering";
import { responses } from "./responses/codec";
import type { Target } from "./target";

export const CODECS: Record<WireName, Codec> = { chat, responses, messages, gemini };

export function providerHalf({ wire }: Target): ProviderHalf {
  return wire === "converse" ? converse : CODECS[wire].provider;
}
