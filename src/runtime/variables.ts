import { z } from "zod";
import { parseNetwork } from "../addresses";

const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));
const masterKey = z
  .string()
  .regex(/^[0-9a-f]{64}$/i, "must be 64 hex characters: `openssl rand -hex 32` makes them");
const network = z.string().transform((text, context) => {
  const parsed = parseNetwork(text);
  if (!parsed) context.addIssue(`has "${text}", which is not an address or a range such as 10.0.0.0/8`);
  return parsed ?? z.NEVER;
});
const whole = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error);
};
const url = (protocol: RegExp, example: string) =>
  z.url({ protocol, error: `must be a URL such as ${example}` }).optional();
const postgresUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, "must be a URL such as postgres://user:password@host/database")
  .optional();
const upstashUrl = url(/^https?$/, "https://name.upstash.io");
const publishableKey = z
  .string()
  .refine(
    (key) => /^pk_(test|live)_/.test(key) && /\..*\$$/.test(Buffer.from(key.slice(8), "base64").toString()),
    "must be the whole pk_… key from the API keys page of Clerk's dashboard",
  );
const publicKey = z
  .string()
  .startsWith("-----BEGIN PUBLIC KEY-----", "must be the PEM public key from Clerk's API keys page")
  .transform((pem) => pem.replaceAll("\\n", "\n"));
const allowedEmail = z
  .string()
  .regex(/^(\*|[^@*]*@[^@*]+)$/, "must list addresses, domains written as @example.com, or *");

/** Every environment variable that Boltvault reads, each checked by itself. No message quotes a secret. */
export const variables = z.object({
  PORT: whole(0, 65_535).default(3000),
  HOST: z.string().default("127.0.0.1"),
  DATA_DIR: z.string().default("~/.boltvault"),
  VAULT_MASTER_KEY: masterKey.optional(),
  VAULT_PREVIOUS_KEYS: list.pipe(z.array(masterKey)).default([]),
  ADMIN_KEY: z.string().optional(),
  DATABASE_URL: postgresUrl,
  DATABASE_URL_UNPOOLED: postgresUrl,
  NEON_WS_PROXY: url(/^wss?$/, "ws://127.0.0.1:4444/v1"),
  UPSTASH_REDIS_REST_URL: upstashUrl,
  UPSTASH_REDIS_REST_TOKEN: z.string().optional(),
  KV_REST_API_URL: upstashUrl,
  KV_REST_API_TOKEN: z.string().optional(),
  REDIS_URL: url(/^rediss?$/, "redis://127.0.0.1:6379"),
  NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY: publishableKey.optional(),
  CLERK_SECRET_KEY: z
    .string()
    .startsWith("sk_", "must be the sk_… key from Clerk's API keys page")
    .optional(),
  CLERK_JWT_KEY: publicKey.optional(),
  ALLOWED_EMAILS: list.pipe(z.array(allowedEmail)).default([]),
  NEXT_PUBLIC_APP_URL: url(/^https?$/, "https://vault.example.com"),
  TRUSTED_PROXIES: list.pipe(z.array(network)).default([]),
  ALLOW_PRIVATE_UPSTREAMS: z.stringbool({ error: "must be true or false" }).default(false),
  UPSTREAM_TIMEOUT_SECONDS: whole(1, 86_400).default(600),
  REQUEST_RETENTION_DAYS: whole(1, 36_500).default(30),
  PRICES_URL: z
    .string()
    .refine(
      (text) => text === "off" || (/^https?:/.test(text) && URL.canParse(text)),
      "must be a URL, or off",
    )
    .optional(),
  CRON_SECRET: z.string().min(16, "must have 16 characters or more").optional(),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(
      z.enum(
        ["trace", "debug", "info", "warn", "error", "fatal", "silent"],
        "must be info, warn, error or silent",
      ),
    )
    .default("info"),
  OTEL_EXPORTER_OTLP_ENDPOINT: url(/^https?$/, "http://127.0.0.1:4318"),
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: url(/^https?$/, "http://127.0.0.1:4318/v1/traces"),
  OTEL_EXPORTER_OTLP_PROTOCOL: z.string().optional(),
  OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: z.string().optional(),
  OTEL_TRACES_EXPORTER: z.string().optional(),
  OTEL_SDK_DISABLED: z.string().optional(),
  VERCEL_ENV: z.string().optional(),
  VERCEL: z.string().optional(),
});

export type VariableName = keyof typeof variables.shape;
