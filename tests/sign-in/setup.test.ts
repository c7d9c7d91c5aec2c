import { describe, expect, onTestFinished, test } from "vitest";
import { SECRET } from "../support/admin";
import { migrate, startNext } from "../support/route-handlers";
import { hasStores, startStores } from "../support/stores";
import { outcome } from "../support/world";
import { visit } from "./pages";

async function deploy(env) {
  const server = await startNext(env);
  onTestFinished(() => server.stop("SIGKILL"));
  return server;
}

/** The lines that the API refuses with, once the page is seen to show the same and no secret. */
async function problemsOf(server, secrets) {
  expect((await visit(server.url)).text).toContain("An API key firewall");
  const page = await visit(`${server.url}/sign-in`);
  expect(page.text).toContain("Boltvault is not ready");
  expect(page.html).not.toContain('name="key"');
  const replies = await Promise.all([server.send("GET", "/tokens"), fetch(`${server.url}/api/ready`)]);
  expect(replies.map(({ status }) => status)).toEqual([503, 503]);
  const [message, ready] = await Promise.all(
    replies.map(async (reply) => (await reply.json()).error.message),
  );
  expect(ready).toBe(message);
  const lines = message.split("\n");
  for (const line of lines) expect(page.text).toContain(line.replaceAll("`", ""));
  for (const secret of secrets) expect(page.html + message).not.toContain(secret);
  expect(await outcome(fetch(`${server.url}/api/health`))).toBe("200");
  return lines;
}

test("missing and malformed settings are each named, on the page and by the API", async () => {
  const env = { VAULT_MASTER_KEY: "not-hex-but-secret", CLERK_SECRET_KEY: "sk_live_without_its_pair" };
  const lines = await problemsOf(await deploy(env), Object.values(env));
  expect(lines.map((line) => line.split(" ")[0])).toEqual([
    "VAULT_MASTER_KEY",
    "NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY",
    "DATABASE_URL",
    "UPSTASH_REDIS_REST_URL",
  ]);
});

describe.skipIf(!hasStores)("with complete settings", () => {
  test("a database that is away or unmigrated, or a wrong master key, is named until it is mended", async () => {
    const stores = await startStores();
    onTestFinished(stores.close);
    const wrongKey = "77".repeat(32);
    const { ADMIN_KEY, VAULT_MASTER_KEY, DATABASE_URL, KV_REST_API_TOKEN } = stores.hosted;
    const secrets = [ADMIN_KEY, VAULT_MASTER_KEY, DATABASE_URL, KV_REST_API_TOKEN, wrongKey];
    const [server, underWrongKey] = await Promise.all([
      deploy(stores.hosted),
      deploy({ ...stores.hosted, VAULT_MASTER_KEY: wrongKey }),
    ]);

    await stores.postgres.stop();
    expect(await problemsOf(server, secrets)).toEqual([expect.stringMatching(/reached.*DATABASE_URL/)]);
    expect((await visit(`${server.url}/sign-in`)).text).toContain("Sign in anyway");
    expect((await visit(`${server.url}/sign-in?anyway=1`)).html).toContain('name="key"');

    await stores.postgres.start();
    expect(await problemsOf(server, secrets)).toEqual([expect.stringContaining("not migrated")]);

    await migrate(stores.hosted);
    expect((await visit(`${server.url}/sign-in`)).text).toContain("Sign in to Boltvault");
    await server.addKey("openai", server);
    expect(await problemsOf(underWrongKey, [...secrets, SECRET])).toEqual([
      expect.stringMatching(/VAULT_MASTER_KEY.*another key/),
    ]);
    expect(await outcome(underWrongKey.send("POST", "/kill-all"))).toBe("200");
  }, 60_000);
});
