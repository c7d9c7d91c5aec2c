import type { Attributes } from "@opentelemetry/api";
import { toUsd } from "../pricing/money";
import type { ProviderId } from "../providers/table";
import type { ProviderCall, Report } from "./report";

/** Where the conventions have a name of their own for a provider. */
const PROVIDER_NAMES: Record<string, string> = {
  google: "gcp.gemini",
  vertex: "gcp.vertex_ai",
  bedrock: "aws.bedrock",
  azure: "azure.ai.openai",
  mistral: "mistral_ai",
  moonshot: "moonshot_ai",
  xai: "x_ai",
} satisfies Partial<Record<ProviderId, string>>;

/** No `gen_ai` attribute is among them, or a backend would count the request as one more call. */
export function requestAttributes(report: Report): Attributes {
  return {
    "http.request.method": report.method,
    "http.response.status_code": report.status,
    "client.address": report.address,
    "error.type": report.status >= 500 ? report.error : undefined,
    "boltvault.request.id": report.id,
    "boltvault.workspace.id": report.workspaceId,
    "boltvault.token.id": report.tokenId,
    "boltvault.wire": report.wire,
    "boltvault.provider": report.provider || undefined,
    "boltvault.model": report.model || undefined,
    "boltvault.alias": report.alias,
    "boltvault.cache": report.cache,
    "boltvault.error": report.error,
  };
}

export function callAttributes(call: ProviderCall, requestId: string): Attributes {
  const { record, firstTokenAt } = call;
  const used = record.inputTokens + record.outputTokens > 0;
  return {
    "gen_ai.operation.name": call.operation,
    "gen_ai.provider.name": PROVIDER_NAMES[record.provider] ?? record.provider,
    "gen_ai.request.model": call.model || undefined,
    "gen_ai.request.stream": record.stream || undefined,
    "gen_ai.request.max_tokens": call.outputLimit,
    "gen_ai.response.model": call.answeringModel,
    "gen_ai.response.time_to_first_chunk": firstTokenAt && (firstTokenAt - call.startedAt) / 1000,
    "gen_ai.usage.input_tokens": used ? record.inputTokens : undefined,
    "gen_ai.usage.output_tokens": used ? record.outputTokens : undefined,
    "gen_ai.usage.cache_read.input_tokens": record.cacheReadTokens || undefined,
    "gen_ai.usage.cache_write.input_tokens": record.cacheWriteTokens || undefined,
    "gen_ai.usage.reasoning.output_tokens": record.reasoningTokens || undefined,
    "error.type": record.error ?? undefined,
    "boltvault.request.id": requestId,
    "boltvault.key.id": record.keyId,
    "boltvault.status": record.status,
    "boltvault.cost_usd": record.costNanos === null ? undefined : toUsd(record.costNanos),
    "boltvault.estimated": record.estimated,
  };
}
