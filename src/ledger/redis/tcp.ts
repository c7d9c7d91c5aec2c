import { Redis } from "ioredis";
import { REDIS_TIMEOUT_MS, type RedisConnection, unreachable } from "./connection";

export function connectOverTcp(url: string): RedisConnection {
  const redis = new Redis(url, {
    lazyConnect: true,
    connectTimeout: REDIS_TIMEOUT_MS,
    commandTimeout: REDIS_TIMEOUT_MS,
    // Replaces a connection that has gone silent without closing.
    socketTimeout: 2 * REDIS_TIMEOUT_MS,
    // Commands fail with their connection, and do not pile up to run when it is back.
    maxRetriesPerRequest: 0,
    retryStrategy: (attempt) => Math.min(attempt * 50, 500),
  });
  let connectionError: Error | undefined;
  redis.on("error", (error) => {
    connectionError = error;
  });
  const failed = (error: Error): never =>
    unreachable(redis.status === "ready" ? error : (connectionError ?? error));
  return {
    keepsOrder: true,
    send: ([name, ...args]) => redis.call(name, args).catch(failed),
    close: async () => redis.disconnect(),
  };
}
