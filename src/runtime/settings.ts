import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { LevelWithSilent } from "pino";
import type { Network } from "../addresses";
import { SetupError } from "../errors";
import type { TraceProtocol } from "../telemetry/tracing";
import { type VariableName, variables } from "./variables";

export type Environment = Record<string, string | undefined>;

export interface ExternalDatabase {
  url: string;
  /** Past any pooler, for migrations. */
  directUrl: string;
  neonProxy: string | undefined;
}

/** Clerk's library reads its secret key from the environment by itself. */
export interface ClerkSettings {
  publishableKey: string;
  jwtKey: string | undefined;
  allowedEmails: string[];
}

export interface Settings {
  port: number;
  host: string;
  onVercel: boolean;
  dataDir: string;
  masterKey: string | undefined;
  previousKeys: string[];
  adminKey: string | undefined;
  clerk: ClerkSettings | undefined;
  /** Absent for the embedded database. */
  database: ExternalDatabase | undefined;
  /** Absent for the in-process ledger. With a token, the URL is Upstash's REST API. */
  redis: { url: string; token: string | undefined } | undefined;
  appUrl: string | undefined;
  trustedProxies: Network[];
  allowPrivateUpstreams: boolean;
  upstreamTimeoutMs: number;
  retentionDays: number;
  /** "off" for the bundled prices alone. Absent for the catalogue's own address. */
  pricesUrl: string | undefined;
  cronSecret: string | undefined;
  logLevel: LevelWithSilent;
  /** Absent when tracing is off. */
  traceProtocol: TraceProtocol | undefined;
}

type Given = Partial<Record<VariableName, string>>;

const PAIRS: [VariableName, VariableName][] = [
  ["UPSTASH_REDIS_REST_URL", "UPSTASH_REDIS_REST_TOKEN"],
  ["KV_REST_API_URL", "KV_REST_API_TOKEN"],
  ["NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY", "CLERK_SECRET_KEY"],
];
const SHORTEST_PUBLIC_ADMIN_KEY = 16;

/** Reads every setting, or throws with a line for each one that is missing or wrong. An empty value is unset. */
export function readSettings(environment: Environment): Settings {
  refusePreview(environment);
  const given: Given = Object.fromEntries(
    Object.keys(variables.shape).map((name) => [name, environment[name]?.trim() || undefined]),
  );
  const { data: env, error } = variables.safeParse(given);
  const malformed = error?.issues.map(({ path, message }) => `${String(path[0])} ${message}.`) ?? [];
  const problems = [...malformed, ...missing(given)];
  if (!env || problems.length > 0) throw new SetupError(problems.join("\n"));

  const redis = [
    { url: env.UPSTASH_REDIS_REST_URL, token: env.UPSTASH_REDIS_REST_TOKEN },
    { url: env.KV_REST_API_URL, token: env.KV_REST_API_TOKEN },
    { url: env.REDIS_URL, token: undefined },
  ].flatMap(({ url, token }) => (url ? [{ url, token }] : []))[0];
  return {
    port: env.PORT,
    host: env.HOST,
    onVercel: env.VERCEL !== undefined,
    dataDir: /^~([/\\]|$)/.test(env.DATA_DIR)
      ? join(homedir(), env.DATA_DIR.slice(1))
      : resolve(env.DATA_DIR),
    masterKey: env.VAULT_MASTER_KEY,
    previousKeys: env.VAULT_PREVIOUS_KEYS,
    adminKey: env.ADMIN_KEY,
    clerk: env.NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY
      ? {
          publishableKey: env.NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY,
          jwtKey: env.CLERK_JWT_KEY,
          allowedEmails: env.ALLOWED_EMAILS,
        }
      : undefined,
    database: externalDatabase(environment),
    redis,
    appUrl: env.NEXT_PUBLIC_APP_URL && new URL(env.NEXT_PUBLIC_APP_URL).origin,
    trustedProxies: env.TRUSTED_PROXIES,
    allowPrivateUpstreams: env.ALLOW_PRIVATE_UPSTREAMS,
    upstreamTimeoutMs: env.UPSTREAM_TIMEOUT_SECONDS * 1000,
    retentionDays: env.REQUEST_RETENTION_DAYS,
    pricesUrl: env.PRICES_URL,
    cronSecret: env.CRON_SECRET,
    logLevel: env.LOG_LEVEL,
    traceProtocol: traceProtocol(given),
  };
}

/** Vercel gives a preview the production stores, or a branch of the database and the same Redis. */
export function refusePreview(environment: Environment): void {
  if (environment.VERCEL_ENV !== "preview") return;
  throw new SetupError(
    "Preview deployments are turned off, because one would drain production's usage records from Redis. " +
      "Deploy to production, or make a second project with stores of its own.",
  );
}

/** Apart from the rest, so that a build can migrate before the other settings are complete. */
export function externalDatabase(environment: Environment): ExternalDatabase | undefined {
  const [url, directUrl, neonProxy] = ["DATABASE_URL", "DATABASE_URL_UNPOOLED", "NEON_WS_PROXY"].map(
    (name) => environment[name]?.trim() || undefined,
  );
  return url ? { url, directUrl: directUrl ?? url, neonProxy } : undefined;
}

/** A platform may set OTEL_ variables for every process, so the protocol is checked only if it will be used. */
function traceProtocol(given: Given): TraceProtocol | undefined {
  const endpoint = given.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? given.OTEL_EXPORTER_OTLP_ENDPOINT;
  const off = given.OTEL_SDK_DISABLED?.toLowerCase() === "true" || given.OTEL_TRACES_EXPORTER === "none";
  if (!endpoint || off) return undefined;
  const name = given.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL
    ? "OTEL_EXPORTER_OTLP_TRACES_PROTOCOL"
    : "OTEL_EXPORTER_OTLP_PROTOCOL";
  const protocol = given[name] ?? "http/protobuf";
  if (protocol === "http/protobuf" || protocol === "http/json") return protocol;
  throw new SetupError(`${name} must be http/protobuf or http/json. A collector takes both on port 4318.`);
}

function* missing(given: Given): Generator<string> {
  for (const [one, other] of PAIRS.flatMap((pair) => [pair, pair.toReversed() as typeof pair])) {
    if (given[one] && !given[other]) yield `${other} is missing. It goes with ${one}.`;
  }
  if (given.VERCEL && !given.DATABASE_URL) {
    yield "DATABASE_URL is missing. Connect a Neon database in the project's Storage tab.";
  }
  if (given.VERCEL && !(given.UPSTASH_REDIS_REST_URL || given.KV_REST_API_URL || given.REDIS_URL)) {
    yield "UPSTASH_REDIS_REST_URL (or KV_REST_API_URL) is missing. Connect Upstash Redis in the project's Storage tab.";
  }
  // Generated keys live beside the embedded database. Any other has no place that all instances share.
  if (given.VERCEL || given.DATABASE_URL) {
    if (!given.VAULT_MASTER_KEY)
      yield "VAULT_MASTER_KEY is missing. Make one with `openssl rand -hex 32`, and keep a copy.";
    if (!given.ADMIN_KEY && !given.CLERK_SECRET_KEY)
      yield "ADMIN_KEY is missing. Make one with `openssl rand -hex 32`, or set up Clerk.";
  }
  const reachable = given.VERCEL || !/^(127\.|localhost$|::1$)/.test(given.HOST ?? "localhost");
  if (reachable && given.ADMIN_KEY && given.ADMIN_KEY.length < SHORTEST_PUBLIC_ADMIN_KEY) {
    yield `ADMIN_KEY must have ${SHORTEST_PUBLIC_ADMIN_KEY} characters or more on a server that others can reach.`;
  }
}
