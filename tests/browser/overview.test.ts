import OpenAI from "openai";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { expectAccessible } from "../support/accessible";
import { adminClient, SECRET } from "../support/admin";
import { chromiumPath, launchBrowser } from "../support/browser";
import { startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { hasStores, MASTER_KEY, startStores } from "../support/stores";

const CHAT = { model: "gpt-4o-mini", messages: [{ role: "user", content: "Hello" }] };

vi.setConfig({ testTimeout: 60_000 });

let browser;
let provider;
let stores;
let instance;
let page;

const button = (within, name) => within.getByRole("button", { name, exact: true });
const row = (text) => page.getByRole("row").filter({ hasText: text });
const region = (name) => page.getByRole("region", { name, exact: true });

async function agent(name) {
  const { token, id } = await instance.makeToken({}, { name });
  const openai = new OpenAI({ baseURL: `${instance.url}/api/v1`, apiKey: token, maxRetries: 0 });
  return { id, openai, chat: () => openai.chat.completions.create(CHAT) };
}

async function confirm(trigger, label) {
  await trigger.click();
  await button(page.getByRole("alertdialog"), label).click();
  await page.getByRole("alertdialog").waitFor({ state: "detached" });
}

/** Records the page's calls. Its time passes by the second, each once the calls so far are answered. */
function watchCalls() {
  const calls = [];
  page.on("request", (request) => request.url().includes("/api/trpc/") && calls.push(request));
  const pass = async (seconds) => {
    for (let second = 0; second < seconds; second++) {
      await page.clock.runFor(1000);
      await Promise.all(calls.slice(-5).map((call) => call.response()));
    }
  };
  return { calls, pass };
}

describe.skipIf(!chromiumPath || !hasStores)("the overview, settings and activity", () => {
  beforeAll(async () => {
    [browser, provider, stores] = await Promise.all([
      launchBrowser(),
      startProvider({ secret: SECRET }),
      startStores(),
    ]);
    instance = await startInstance(stores.selfHosted);
    await instance.addKey("openai", provider);
  });

  beforeEach(async () => {
    const context = await browser.newContext({
      baseURL: instance.url,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await context.request.post("/api/session", { data: { key: instance.adminKey } });
    page = await context.newPage();
    page.setDefaultTimeout(15_000);
  });

  afterEach(async () => {
    await page.context().close();
    provider.reset();
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), instance?.stop(), provider?.close()]);
    await stores?.close();
  });

  test("the landing page leads to sign-in, and that to the guide until there is a token", async () => {
    await page.context().clearCookies();
    await page.goto("/");
    await expectAccessible(page);
    await page.getByRole("link", { name: "Sign in" }).click();
    await page.getByLabel("Admin key").fill(instance.adminKey);
    await button(page, "Sign in").click();
    await page.waitForURL("**/overview");
    await region("Get started").waitFor();

    await agent("Idle");
    await page.goto("/sign-in");
    await page.waitForURL("**/tokens");
  });

  test("the fastest spender comes first on a phone, and its Kill ends its stream", async () => {
    const [runaway, modest] = [await agent("Runaway"), await agent("Modest")];
    // A million tokens in at $0.15, within one minute.
    provider.next({ inputTokens: 1_000_000, outputTokens: 0 });
    await runaway.chat();
    await modest.chat();
    provider.next({ endless: true, chunkDelayMs: 50 });
    const ending = runaway.openai.chat.completions
      .stream(CHAT)
      .done()
      .catch((error) => error);

    await page.setViewportSize({ width: 390, height: 700 });
    await page.goto("/overview");
    const first = row("a minute").first();
    await first.getByText("1 open").waitFor();
    expect(await first.textContent()).toMatch(/^Runaway.*\$9\.00 \/ hour/);
    expect((await button(first, "Kill").boundingBox()).y).toBeLessThan(400);
    await page.getByRole("application").waitFor();
    await expectAccessible(page);

    await confirm(button(first, "Kill"), "Kill token");
    expect(await ending).toMatchObject({ code: "token_killed" });
    await row("Runaway").waitFor({ state: "detached" });
    await expect(modest.chat()).resolves.toBeDefined();
  });

  test("the period and grouping survive a reload, and a total leads to its requests", async () => {
    await (await agent("Charted")).chat();
    await page.goto("/overview");
    await page.getByRole("radio", { name: "7 days" }).click();
    await page.getByRole("radio", { name: "Model" }).click();
    await page.waitForURL("**/overview?period=7d&groupBy=model");
    await page.reload();
    await region("Over time").getByRole("listitem").getByText("gpt-4o-mini").waitFor();
    await page.getByRole("link", { name: "Refusals" }).click();
    await page.waitForURL("**/requests?outcome=refused");
  });

  test("Kill everything stops every token, and Activity says so", async () => {
    const agents = [await agent("One"), await agent("<b>Two</b>")];
    await Promise.all(agents.map(({ chat }) => chat()));
    await page.goto("/overview");
    await row("<b>Two</b>").waitFor();
    await confirm(button(page, "Kill everything"), "Kill all tokens");
    for (const { chat } of agents) await expect(chat()).rejects.toMatchObject({ code: "token_killed" });
    await page.getByText("No live token has made a request").waitFor();

    await page.getByRole("link", { name: "Activity" }).click();
    await row("Killed every token").getByText("The admin key").waitFor();
    await row("Made the token <b>Two</b>").waitFor();
    await expectAccessible(page);
  });

  test("a workspace budget refuses a token that has none, until it is cleared", async () => {
    const { chat } = await agent("Unbounded");
    await page.goto("/settings");
    await page.getByLabel("Budget", { exact: true }).fill("0");
    await button(page, "Save changes").click();
    await page.getByText("The workspace was saved").waitFor();
    await expect(chat()).rejects.toMatchObject({ status: 402 });
    await page.goto("/activity");
    await row("Changed the workspace").getByText("Budget: $0.00 per day").waitFor();

    await page.goto("/overview");
    await region("Today").getByText("Used up").waitFor();
    await region("Today").getByRole("link", { name: "Change budget" }).click();
    await page.getByLabel("Budget", { exact: true }).clear();
    await button(page, "Save changes").click();
    await page.getByText("The workspace was saved").waitFor();
    await expect(chat()).resolves.toBeDefined();
  });

  test("a management key is shown once, and works until it is revoked", async () => {
    await page.goto("/settings");
    await button(page, "New key").click();
    await page.getByRole("dialog").getByLabel("Name").fill("Deploy");
    await button(page, "Create key").click();
    await button(page, "Done").click();
    await button(page.getByRole("alertdialog"), "Cancel").click();
    await button(page, "Copy key").click();
    await page.getByText("Copied", { exact: true }).waitFor();
    const key = await page.evaluate(() => navigator.clipboard.readText());
    expect(await page.content()).not.toContain(key);
    await button(page, "Done").click();
    await page.getByText("is sealed under the current key").waitFor();
    await expectAccessible(page);

    const use = async () => (await adminClient(instance.url, key).send("GET", "/tokens")).status;
    expect(await use()).toBe(200);
    await confirm(button(row("Deploy"), "Revoke"), "Revoke key");
    expect(await use()).toBe(401);
  });

  test("a tab left open stops asking and says so, costs under 1,000 commands, and resumes at a key", async () => {
    await (await agent("Watched")).chat();
    await page.clock.install();
    const { calls, pass } = watchCalls();
    await stores.redis.resetCounts();
    await page.goto("/overview");
    await row("Watched").waitFor();
    await pass(125);
    const notice = page.getByText("Live updates are paused");
    await notice.waitFor();
    const asked = calls.length;
    expect(asked).toBeGreaterThan(10);

    await page.clock.fastForward("24:00:00");
    await pass(15);
    expect(calls.length).toBe(asked);
    const commands = Object.values(await stores.redis.commandCounts()).reduce((sum, count) => sum + count);
    expect(commands).toBeLessThan(1000);

    await (await agent("Latecomer")).chat();
    await page.keyboard.press("Shift");
    await notice.waitFor({ state: "detached" });
    await row("Latecomer").waitFor();
  });

  test("under a new master key, Settings counts what is left and re-seals it", async () => {
    await instance.stop();
    const keys = { VAULT_MASTER_KEY: "7a".repeat(32), VAULT_PREVIOUS_KEYS: MASTER_KEY };
    instance = await startInstance({ ...stores.selfHosted, ...keys });
    await page.request.post(`${instance.url}/api/session`, { data: { key: instance.adminKey } });
    await page.goto(`${instance.url}/settings`);
    await page.getByText("An older key still seals 1 row").waitFor();
    await button(page, "Re-seal now").click();
    await page.getByText("is sealed under the current key").waitFor();
  });
});
