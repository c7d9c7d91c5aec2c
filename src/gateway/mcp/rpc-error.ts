import type { Refusal } from "../../errors";
import type { JsonObject } from "../../wire/json";
import { respondWithError } from "../respond";
import type { Visit } from "../visit";
import type { RpcId } from "./message";

/** The first of the codes that JSON-RPC leaves to a server. Boltvault's own is in `data`. */
const SERVER_ERROR = -32_000;

export function rpcError({ code, message }: Refusal, id: RpcId | undefined): JsonObject {
  return { jsonrpc: "2.0", id: id ?? null, error: { code: SERVER_ERROR, message, data: { code } } };
}

export function respondWithRpcError(visit: Visit, refusal: Refusal, id?: RpcId): Response {
  return respondWithError(visit, refusal, rpcError(refusal, id));
}
