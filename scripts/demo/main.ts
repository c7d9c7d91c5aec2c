import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { signInLink } from "../../src/api/sign-in";
import { migrationsFolder } from "../../src/cli/package-root";
import { startServer } from "../../src/cli/server";
import { createAlias } from "../../src/control/aliases/create";
import { createBlueprint } from "../../src/control/blueprints/create";
import { ownerContext } from "../../src/control/context";
import { createKey } from "../../src/control/keys/create";
import { createToken } from "../../src/control/tokens/create";
import { updateWorkspace } from "../../src/control/workspace/update";
import { saveRequests } from "../../src/db/save-requests";
import { OWNER_WORKSPACE } from "../../src/db/workspaces";
import { Refusal } from "../../src/errors";
import { openRuntime, type Runtime } from "../../src/runtime/runtime";
import { readSettings } from "../../src/runtime/settings";
import { startProvider } from "../../tests/support/provider";
import { AGENTS } from "./agents";
import { ALIASES, isDown } from "./aliases";
import { BLUEPRINT } from "./blueprint";
import { type PlacedAgent, pastRequests, vary } from "./history";

const SECRET = "sk-simulated-not-a-real-key";
const ANSWER =
  "This answer comes from the demo's simulated provider. No real model was called, and no money was spent.";

const DATA_DIR = mkdtempSync(join(tmpdir(), "boltvault-demo-"));
process.on("exit", () => rmSync(DATA_DIR, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(0));

const provider = await startProvider({ secret: SECRET });
provider.always(({ text, body }) => {
  // It would otherwise keep every request.
  provider.requests.length = provider.bill.length = 0;
  if (isDown(body?.model)) {
    return {
      status: 529,
      body: { type: "error", error: { type: "overloaded_error", message: "Overloaded" } },
    };
  }
  const agent = AGENTS.find(({ name }) => text.includes(name));
  const inputTokens = agent && vary(agent.inputTokens);
  const outputTokens = vary(agent?.outputTokens ?? 25);
  const cacheReadTokens = Math.floor((inputTokens ?? 0) * (agent?.cachedShare ?? 0));
  return {
    text: ANSWER,
    inputTokens,
    cacheReadTokens,
    outputTokens,
    delayMs: vary(500),
    chunks: 20,
    chunkDelayMs: 40 + outputTokens / 10,
  };
});

const settings = readSettings({
  // Any free port, since `npm start` may be running.
  PORT: process.env.PORT || "0",
  DATA_DIR,
  ALLOW_PRIVATE_UPSTREAMS: "true",
  PRICES_URL: "off",
  // A line for each request would soon push the sign-in link off the screen.
  LOG_LEVEL: "warn",
});
const seeding = await openRuntime(settings, migrationsFolder());
const agents = await seed(seeding);
// Opened anew, so that the ledger is rebuilt from the made-up past.
await seeding.close();
const runtime = await openRuntime(settings, migrationsFolder());
const { origin } = await startServer(runtime, false).catch((error: unknown) => {
  console.error(error instanceof Refusal ? error.message : error);
  process.exit(1);
});

for (const agent of agents) void work(agent);
console.log(`
The demo is running at ${origin}. Its provider, agents, past and dollars are all simulated.

  Sign in     ${signInLink(runtime, origin)}
  Admin key   ${runtime.adminKey}

One agent is running away: find it on the Overview and kill it. Ctrl-C stops the demo and deletes its data.
`);

async function seed(runtime: Runtime): Promise<(PlacedAgent & { token: string })[]> {
  const context = { ...ownerContext(runtime), actor: "demo" };
  await updateWorkspace(context, {
    name: "Demo (simulated)",
    limits: {
      budgets: [
        { usd: 150, period: "day" },
        { usd: 500, period: "month" },
      ],
    },
  });
  const keyIds = new Map<string, string>();
  for (const [name, path] of [
    ["openai", "/v1"],
    ["anthropic", ""],
    ["google", ""],
  ] as const) {
    const key = await createKey(context, {
      provider: name,
      label: `${name} (simulated)`,
      secret: SECRET,
      baseUrl: provider.url + path,
    });
    keyIds.set(name, key.id);
  }
  for (const alias of ALIASES) await createAlias(context, alias);
  await createBlueprint(context, BLUEPRINT);
  const placed: (PlacedAgent & { token: string })[] = [];
  for (const agent of AGENTS) {
    const { name, limits, agentId, parent } = agent;
    const parentId = placed.find((other) => other.name === parent)?.tokenId;
    const { id, token } = await createToken(context, { name, limits, agentId, parentId });
    placed.push({
      ...agent,
      workspaceId: OWNER_WORKSPACE,
      tokenId: id,
      keyId: keyIds.get(agent.provider) ?? "",
      token,
    });
  }
  await saveRequests(runtime.db, [...pastRequests(placed, 6000, 7)]);
  return placed;
}

/** Like many a real agent, it takes no notice of a refusal and tries again. */
async function work({ name, model, alias, token, pauseMs }: PlacedAgent & { token: string }): Promise<never> {
  const request = {
    method: "POST",
    headers: { authorization: `Bearer ${token}`, "user-agent": "simulated-agent" },
    body: JSON.stringify({
      model: alias ?? model,
      stream: true,
      messages: [{ role: "user", content: `I am ${name}.` }],
    }),
  };
  for (;;) {
    const response = await fetch(`${origin}/api/v1/chat/completions`, request).catch(() => undefined);
    await response?.text().catch(() => "");
    await sleep(response?.ok ? vary(pauseMs) : Math.max(pauseMs, 2000));
  }
}
