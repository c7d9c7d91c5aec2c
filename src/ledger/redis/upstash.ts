import { Redis } from "@upstash/redis";
import { REDIS_TIMEOUT_MS, type RedisConnection, unreachable } from "./connection";

export function connectToUpstash(url: string, token: string): RedisConnection {
  const redis = new Redis({
    url,
    token,
    // As a function: the client reads a plain signal that has aborted as a null result.
    signal: () => AbortSignal.timeout(REDIS_TIMEOUT_MS),
    retry: { retries: 2, backoff: () => 50 },
    // It would turn "123" into a number, and parse our JSON behind our back.
    automaticDeserialization: false,
    enableAutoPipelining: false,
    enableTelemetry: false,
  });
  return {
    keepsOrder: false,
    send: (command) => redis.exec(command).catch(unreachable),
    close: async () => {},
  };
}
