import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatMoney } from "../../src/format";
import { SECRET } from "../support/admin";
import { subscribe } from "../support/receiver";
import { gate, outcome, useWorld } from "../support/world";
import { boltvault, json, start } from "./boltvault";

const world = useWorld();
const cli = (args, options) => boltvault(world, args, options);
const newestToken = async () => (await world.admin("GET", "/tokens?limit=1")).items[0];

describe("run", () => {
  const node = (script, flags = []) => [
    "run",
    "--budget",
    "5",
    ...flags,
    "--",
    process.execPath,
    "-e",
    script,
  ];

  test("carries the three vendors' SDKs from their environment to the spend line", async () => {
    world.provider.next({ text: "one" }, { text: "two" }, { text: "three" });
    const script = join(import.meta.dirname, "three-sdks.mjs");
    const env = {
      OPENAI_API_KEY: "real",
      ANTHROPIC_AUTH_TOKEN: "real",
      GOOGLE_API_KEY: "real",
      GOOGLE_GENAI_USE_VERTEXAI: "true",
    };
    const { code, stdout, stderr } = await cli(["run", "--budget", "5", "--", process.execPath, script], {
      env,
    });

    expect([code, stdout], stderr).toEqual([0, "one two three\n"]);
    const token = await newestToken();
    expect(token).toMatchObject({
      status: "killed",
      limits: { loopRepeats: 5, budgets: [{ usd: 5, period: "total" }] },
    });
    expect(Date.parse(token.expiresAt) - Date.parse(token.createdAt)).toBeCloseTo(12 * 3_600_000, -5);
    expect(token.spentUsd).toBeGreaterThan(0);
    expect(stderr).toContain(`Spent ${formatMoney(token.spentUsd)} of $5.00 on 3 requests.`);
    expect(stderr).not.toContain("bvt_");
  });

  test("withholds secrets, their copies and what env files hold, and passes on the rest", async () => {
    const names =
      `GROQ_API_KEY VITE_OPENAI_API_KEY OPENAI_ADMIN_KEY AZURE_OPENAI_API_KEY AZURE_CLIENT_SECRET TOGETHER_AI_API_KEY
      AWS_SECRET_ACCESS_KEY AWS_BEARER_TOKEN_BEDROCK GOOGLE_APPLICATION_CREDENTIALS CLAUDE_CODE_OAUTH_TOKEN ANTHROPIC_API_KEY
      VAULT_MASTER_KEY VAULT_PREVIOUS_KEYS DATABASE_URL REDIS_URL KV_REST_API_TOKEN CLERK_SECRET_KEY CRON_SECRET`.split(
        /\s+/,
      );
    const passed = { AWS_PROFILE: "storage", GITHUB_TOKEN: "mine", CLAUDE_CODE_MAX_OUTPUT_TOKENS: "9" };
    const env = {
      ...Object.fromEntries(names.map((name) => [name, `hidden-value-of-${name}`])),
      ...passed,
      COPY: "Bearer hidden-value-of-GROQ_API_KEY",
      ADMIN_KEY: world.adminKey,
      BOLTVAULT_URL: world.url,
    };
    const { stdout, stderr } = await cli(
      node("console.log(JSON.stringify(process.env))", ["--keep", "AWS_PROFILE"]),
      {
        env,
        files: { ".env": "FROM_FILE=hidden" },
      },
    );
    expect(JSON.parse(stdout)).toMatchObject({ ...passed, ANTHROPIC_BASE_URL: `${world.url}/api` });
    expect(stdout + stderr).not.toMatch(new RegExp(`hidden|${world.adminKey}`));
  });

  test("counts a child's stream that outlives the command, and reports a refusal", async () => {
    world.provider.next({ endless: true, chunkDelayMs: 20 });
    const script = `
      const headers = { authorization: "Bearer " + process.env.OPENAI_API_KEY };
      fetch(process.env.OPENAI_BASE_URL + "/tokens", { method: "POST", headers, body: '{"name":"sub"}' })
        .then((reply) => reply.text()).then(console.log);
      console.error(process.env.OPENAI_API_KEY);
      process.on("SIGTERM", () => process.exit(7));
      setInterval(() => {}, 1000);`;
    const run = start(world, node(script, ["--delegate", "--json", "--models", "gpt-*"]));
    await run.says('"token"');
    const parent = { token: run.output.stderr.trim() };
    expect(await outcome(world.chat(parent, { model: "claude-haiku-4-5" }))).toBe("403 model_not_allowed");
    const stream = await world.openStream(JSON.parse(run.output.stdout));
    process.kill(run.pid, "SIGTERM");

    const { code, stderr } = await run.ended;
    await stream.ended;
    const spend = JSON.parse(stderr.trim().split("\n").at(-1));
    const { spentUsd } = await world.admin("GET", `/tokens/${spend.tokenId}`);
    expect(code).toBe(7);
    expect(spentUsd).toBeGreaterThan(0);
    expect(spend).toMatchObject({ spentUsd, heldUsd: 0, requests: 1, exitCode: 7 });
    expect(Object.keys(spend.refusals)).toEqual(["model_not_allowed"]);
  });

  test.each([
    ["is not found", ["no-such-program"], 127],
    ["cannot be executed", [import.meta.filename], 126],
    ["dies by a signal", ["sh", "-c", "kill -KILL $$"], 137],
  ])("kills the token when the command %s", async (name, command, exitCode) => {
    const { code, stderr } = await cli(["run", "--budget", "1", "--name", name, ...command]);
    expect(code).toBe(exitCode);
    expect(stderr).toContain("Spent $0.00 of $1.00 on 0 requests.");
    expect(await newestToken()).toMatchObject({ name, status: "killed" });
  });

  test("a signal reaches the command once, whether it was sent to the group or to boltvault", async () => {
    const script = `
      let count = 0;
      process.on("SIGINT", () => console.log("INT", ++count));
      process.on("SIGHUP", () => console.log("HUP"));
      process.on("SIGTERM", () => setImmediate(() => process.exit(count)));
      setInterval(() => {}, 1000);
      console.log("ready");`;
    const run = start(world, node(script));
    await run.says("ready");
    process.kill(run.pid, "SIGINT");
    await run.says("INT 1");
    process.kill(-run.pid, "SIGINT");
    await run.says("INT 2");
    // Signals are passed on in order, so a second SIGINT would come before this.
    process.kill(run.pid, "SIGHUP");
    await run.says("HUP");
    process.kill(run.pid, "SIGTERM");
    expect((await run.ended).code).toBe(2);
  });

  test.each([
    [[], "--budget 5"],
    [["--budget", "5/year"], "/month"],
    [["--budget", "5", "--models", ""], "one entry or more"],
  ])("with %j it starts nothing", async (flags, advice) => {
    const { code, stdout, stderr } = await cli(["run", ...flags, "--", "echo", "started"]);
    expect([code, stdout]).toEqual([125, ""]);
    expect(stderr).toContain(advice);
  });
});

test("a key is added from standard input, imported, tested, listed and killed", async () => {
  const baseUrl = `${world.provider.url}/v1`;
  const add = ["keys", "add", "groq", "--label", "my groq", "--base-url", baseUrl];
  const key = await json(world, add, { input: `${SECRET}\n` });
  expect((await json(world, ["keys", "test", "my groq"])).items).toMatchObject([{ id: key.id, ok: true }]);

  const files = {
    ".env": Buffer.from(`\ufeffXAI_API_KEY=wrong-0123456789abcdef\nXAI_BASE_URL=${baseUrl}`, "utf16le"),
  };
  expect((await cli(["keys", "import"], { files })).stdout).toContain("Added 1 key.");
  const doctor = await cli(["doctor"]);
  expect(doctor.code).toBe(1);
  expect(doctor.stdout).toMatch(/problem +keys +XAI_API_KEY: xAI rejected the key. Replace its secret./);

  await cli(["keys", "kill", "XAI_API_KEY"]);
  const { stdout } = await cli(["keys"]);
  expect(stdout).toMatch(/XAI_API_KEY +xai +…cdef +killed/);
  expect(stdout).not.toContain(SECRET);
  expect((await json(world, ["doctor"])).ok).toBe(true);
});

test("a token's MCP servers are shown with their tools", async () => {
  const { id } = await world.makeToken({ mcpServers: [{ name: "issues", tools: ["get_*"] }] });
  expect((await cli(["tokens", "show", id])).stdout).toMatch(/MCP server +issues \(get_\*\)/);
});

test("a token is made with limits, used, paused, resumed and killed by name", async () => {
  const flags = "--budget 2 --budget 1/day --rpm 9 --models gpt-*,o3 --keys openai --no-provider-tools".split(
    " ",
  );
  const token = { token: (await cli(["tokens", "create", "ci", ...flags])).stdout.trim() };
  expect(await outcome(world.chat(token))).toBe("200");
  expect(await json(world, ["tokens", "show", "ci"])).toMatchObject({
    keyIds: [world.keys.openai.id],
    limits: { rpm: 9, models: ["gpt-*", "o3"], providerTools: false },
  });
  expect((await cli(["usage", "--token", "ci", "--by", "token"])).stdout).toMatch(
    /ci \(tok_\w+\) +1 +0 .*on 1 request/s,
  );

  await cli(["tokens", "pause", "ci"]);
  expect((await cli(["tokens"])).stdout).toMatch(/ci +paused .* \$2.00 and \$1.00\/day/);
  await cli(["tokens", "resume", "ci"]);
  const twin = await world.makeToken({}, { name: "ci" });
  expect(await cli(["kill", "ci"])).toMatchObject({ code: 1, stderr: expect.stringContaining(twin.id) });
  await cli(["kill", twin.id]);
  expect(await outcome(world.chat(token))).toBe("200");
  expect(JSON.parse((await cli(["--json", "kill", "ci"])).stdout).status).toBe("killed");
  expect(await outcome(world.chat(token))).toBe("401 token_killed");

  const last = await world.makeToken();
  await cli(["kill", "--all"]);
  expect(await outcome(world.chat(last))).toBe("401 token_killed");
});

test("logs --follow shows a request that began earlier and ended later, and each request once", async () => {
  const token = await world.makeToken();
  const idOf = async (pending) => (await pending).headers.get("x-boltvault-request-id");
  const { hold, open } = gate();
  world.provider.next({ hold });
  const slow = idOf(world.chat(token));
  await expect.poll(() => world.provider.open).toBe(1);
  await world.chat(token);
  const ids = [await idOf(world.chat(token))];

  const logs = start(world, ["logs", "-f", "-n", "1", "--token", token.id]);
  await logs.says(ids[0]);
  open();
  ids.push(await slow);
  await logs.says(ids[1]);
  ids.push(await idOf(world.chat(token)));
  await logs.says(ids[2]);
  expect(logs.output.stdout.match(/req_\w+/g)).toEqual(ids);
});

test("an argument that looks like a secret is refused and not repeated", async () => {
  const { code, stderr } = await cli(["keys", "add", "openai", `--secret=${SECRET}`]);
  expect(code).toBe(1);
  expect(stderr).toContain("Argument 4 looks like a secret");
  expect(stderr).not.toContain(SECRET);
});

test("a key goes to no server that it was not meant for", async () => {
  const generated = await cli(["tokens", "--url", world.provider.url]);
  expect(generated.stderr).toContain("key is not sent there");
  const files = {
    ".env": `NEXT_PUBLIC_APP_URL=${world.provider.url}\nPORT=${new URL(world.provider.url).port}`,
  };
  expect((await cli(["tokens"], { files })).code).toBe(0);
  expect(world.provider.requests).toEqual([]);
});

test("a management key in an env file works, and a wrong key is named", async () => {
  const made = await world.admin("POST", "/management-keys", { name: "script" });
  const key = Object.values(made).find((value) => /^bva_\w{49}$/.test(value));
  const files = { ".env.local": `ADMIN_KEY=${key}\nPORT=${new URL(world.url).port}` };
  expect((await cli(["keys"], { files })).stdout).toContain("anthropic");
  const wrong = await cli(["keys"], { files, env: { ADMIN_KEY: "wrong" } });
  expect(wrong).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("refused ADMIN_KEY in the environment"),
  });
});

test("doctor names bad settings and a server that is not running", async () => {
  const { code, stdout } = await cli(["doctor"], { env: { DATA_DIR: "empty", VAULT_MASTER_KEY: "short" } });
  expect(code).toBe(1);
  expect(stdout).toMatch(/VAULT_MASTER_KEY must be 64 hex.*\n.*not running.*npm start/);
});

test("doctor finds a secrets file that others can read", async () => {
  const path = join(world.dataDir, "secrets.env");
  chmodSync(path, 0o644);
  const { code, stdout } = await cli(["doctor"]);
  chmodSync(path, 0o600);
  expect([code, stdout]).toEqual([1, expect.stringContaining("chmod go-rwx")]);
});

test("rotate-master-key replaces the key of a running server", async () => {
  const secrets = () => readFileSync(join(world.dataDir, "secrets.env"), "utf8");
  const [, old] = /VAULT_MASTER_KEY=(\w+)/.exec(secrets());
  const token = await world.makeToken();
  const hook = await subscribe(world);
  const { masterKeyId, resealed } = await json(world, ["rotate-master-key"]);

  expect(resealed).toBeGreaterThanOrEqual(3);
  expect(secrets()).not.toContain(old);
  expect(await world.admin("GET", "/rotation")).toMatchObject({ masterKeyId, remaining: 0 });
  expect(await outcome(world.chat(token))).toBe("200");
  await world.admin("POST", `/tokens/${token.id}/kill`);
  expect(await hook.received(1)).toMatchObject([{ data: { subject: { id: token.id } } }]);
});
