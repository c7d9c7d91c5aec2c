import { execFile } from "node:child_process";
import { promisify } from "node:util";
import OpenAI from "openai";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { WORKSPACE_HEADER } from "../../src/workspace-choice";
import { expectAccessible } from "../support/accessible";
import { adminClient } from "../support/admin";
import { chromiumPath, launchBrowser } from "../support/browser";
import { startInstance } from "../support/instance";
import { type Provider, startProvider } from "../support/provider";
import { addMember } from "../support/team";

const SECRET = "sk-simulated-0123456789abcdef";
const CHAT = { model: "gpt-4o-mini", messages: [{ role: "user" as const, content: "Hello" }] };

let browser: Browser;
let provider: Provider;
let instance: Awaited<ReturnType<typeof startInstance>>;

function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

function row(page: Page, name: string): Locator {
  return page.getByRole("row").filter({ hasText: name });
}

/** Opens an address in a browser that has no cookies. */
async function visit(url: string): Promise<Page> {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  const page = await context.newPage();
  page.setDefaultTimeout(15_000);
  await page.goto(url);
  return page;
}

async function signIn(adminKey: string): Promise<Page> {
  const page = await visit(`${instance.url}/sign-in`);
  await page.getByLabel("Admin key").fill(adminKey);
  await button(page, "Sign in").click();
  return page;
}

function goTo(page: Page, name: string): Promise<void> {
  return page.getByRole("navigation", { name: "Main" }).getByRole("link", { name }).click();
}

async function fillKey(page: Page, label: string): Promise<void> {
  await page.getByLabel("Label").fill(label);
  await page.getByLabel("Secret", { exact: true }).fill(SECRET);
  await page.getByText("Advanced").click();
  await page.getByLabel("Base URL").fill(`${provider.url}/v1`);
  await button(page, "Add to vault").click();
}

async function addKey(page: Page, label: string): Promise<void> {
  await goTo(page, "Vault");
  await button(page, "Add key").click();
  await fillKey(page, label);
  await row(page, label).waitFor();
}

async function startToken(page: Page, name: string): Promise<void> {
  await goTo(page, "Tokens");
  await button(page, "New token").click();
  await page.getByLabel("Name", { exact: true }).fill(name);
}

async function copySnippet(page: Page, within: Page | Locator = page): Promise<string> {
  await button(within, "Copy snippet").click();
  await page.getByText("Copied", { exact: true }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function runInShell(snippet: string): Promise<string> {
  return (await promisify(execFile)("sh", ["-c", snippet], { env: { PATH: process.env.PATH } })).stdout;
}

/** Sends the form, and sets up the SDK from the snippet as a person would. */
async function finishToken(page: Page, submit = "Create token"): Promise<OpenAI> {
  await button(page, submit).click();
  const snippet = await copySnippet(page);
  const [, baseURL, apiKey] = /OPENAI_BASE_URL=(\S+)\s+export OPENAI_API_KEY=(\S+)/.exec(snippet) ?? [];
  expect(await page.content()).not.toContain(apiKey);
  await button(page, "Done").click();
  return new OpenAI({ baseURL, apiKey, maxRetries: 0 });
}

async function makeToken(page: Page, name: string): Promise<OpenAI> {
  await startToken(page, name);
  return finishToken(page);
}

async function kill(page: Page, trigger: Locator): Promise<void> {
  await trigger.click();
  const question = page.getByRole("alertdialog");
  await question.getByRole("button", { name: /^Kill/ }).click();
  await question.waitFor({ state: "detached" });
}

describe.skipIf(!chromiumPath)("the dashboard (needs Chromium on PATH or in CHROMIUM_PATH)", () => {
  beforeAll(async () => {
    browser = await launchBrowser();
    provider = await startProvider({ secret: SECRET });
    instance = await startInstance();
  });

  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    provider.reset();
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), instance?.stop(), provider?.close()]);
  });

  test("the one-time link signs in, and works only once", async () => {
    const first = await visit(instance.signInLink);
    await first.waitForURL("**/overview");
    await button(first, "Kill everything").waitFor();

    const second = await visit(instance.signInLink);
    await second.getByText("This link was used").waitFor();
    expect(second.url()).toBe(`${instance.url}/sign-in`);
    expect(await second.context().cookies()).toEqual([]);
  });

  test("a wrong admin key shows an error", async () => {
    const page = await signIn("not-the-admin-key");
    await page.getByRole("alert").getByText("That is not the admin key").waitFor();
    expect(page.url()).toBe(`${instance.url}/sign-in`);
  });

  test("signing out closes the pages, in a tab that was left open too", async () => {
    const page = await signIn(instance.adminKey);
    await button(page, "Sign out").waitFor();
    const [tab] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("/tokens"))]);
    await button(tab, "Sign out").click();
    await tab.waitForURL("**/sign-in");
    await page.waitForURL("**/sign-in");
    await page.goto(`${instance.url}/vault`);
    expect(page.url()).toBe(`${instance.url}/sign-in`);
  });

  // It needs a workspace that has had no request, and so comes before the tests that send one.
  test("the first run leads from an empty vault to an answered request, and then stays away", async () => {
    const page = await signIn(instance.adminKey);
    const guide = page.getByRole("region", { name: "Get started" });
    await button(guide, "Add a key").click();
    await fillKey(page, "Starter key");
    await button(guide, "Make a token").click();
    await page.getByRole("radio", { name: "CI job" }).click();
    await button(page, "Create token").click();
    const snippet = await copySnippet(page);
    await expectAccessible(page);

    await runInShell(snippet.replace("gpt-4o-mini", "no-such-model"));
    await guide.getByText('No provider is known for "no-such-model"').waitFor();
    provider.next({ text: "Hi there", inputTokens: 80, outputTokens: 50 });
    expect(await runInShell(snippet)).toContain("Hi there");
    await guide.getByText("CI job · gpt-4o-mini · 80 tokens in, 50 out · $0.000042").waitFor();

    const [token] = (await instance.admin("GET", "/tokens")).items;
    expect(token.limits).toEqual({ budgets: [{ usd: 2, period: "total" }] });
    expect((Date.parse(token.expiresAt) - Date.parse(token.createdAt)) / 3_600_000).toBeCloseTo(1, 1);

    await Promise.all([page.waitForResponse(/requests\.list/), page.reload()]);
    await row(page, "CI job")
      .or(page.getByRole("link", { name: "CI job" }))
      .first()
      .waitFor();
    expect(await guide.count()).toBe(0);
  });

  test("a new key and token serve the OpenAI SDK, and the spend appears without a reload", async () => {
    const page = await signIn(instance.adminKey);
    await addKey(page, "First key");
    const openai = await makeToken(page, "First agent");

    provider.next({ text: "Hi there", inputTokens: 80, outputTokens: 50 });
    const answer = await openai.chat.completions.create(CHAT);
    expect(answer.choices[0]?.message.content).toBe("Hi there");
    // 80 tokens at $0.15 a million and 50 at $0.60.
    await row(page, "First agent").getByText("$0.000042 of $5.00").waitFor();
  });

  test("a kill ends a running stream, and the next call is 401", async () => {
    const page = await signIn(instance.adminKey);
    await addKey(page, "Streaming key");
    const openai = await makeToken(page, "Runaway");

    provider.next({ endless: true, chunkDelayMs: 50 });
    const stream = openai.chat.completions.stream(CHAT);
    const ending = stream.done().catch((error: unknown) => error);
    await row(page, "Runaway").getByText("1 running now").waitFor();
    await kill(page, button(row(page, "Runaway"), "Kill"));

    expect(await ending).toMatchObject({ code: "token_killed" });
    expect(await provider.requests[0]?.closed).toEqual({ completed: false });
    await expect(openai.chat.completions.create(CHAT)).rejects.toMatchObject({ status: 401 });
    await row(page, "Runaway").getByText("Killed").waitFor();
    await expectAccessible(page);
  });

  test("the list's search and filter are kept in its address", async () => {
    await instance.makeToken({}, { name: "Needle, live" });
    const { id } = await instance.makeToken({}, { name: "Needle, dead" });
    await instance.makeToken({}, { name: "Hay" });
    await instance.admin("POST", `/tokens/${id}/kill`);
    const page = await signIn(instance.adminKey);
    const names = () => page.getByRole("row").getByRole("link").allTextContents();
    await goTo(page, "Tokens");
    await page.getByLabel("Search tokens").fill("needle");
    await expect.poll(names, { timeout: 15_000 }).toEqual([expect.stringContaining("Needle, live")]);
    await page.getByRole("radio", { name: "Ended" }).click();
    await page.waitForURL("**/tokens?query=needle&status=ended");
    await page.reload();
    await expect.poll(names, { timeout: 15_000 }).toEqual([expect.stringContaining("Needle, dead")]);
  });

  test("a snippet names a model that the token may use, and survives a shell", async () => {
    const model = "it's-$HOME-`id`";
    await instance.addKey("openai-compatible", provider, { secret: SECRET, models: ["other", model] });
    const page = await signIn(instance.adminKey);
    await startToken(page, "Picky");
    await page.getByLabel("Budget", { exact: true }).clear();
    await page.getByText("More limits").click();
    await page.getByLabel("Allowed models").fill("it*");
    await button(page, "Create token").click();
    await page.getByLabel("Use it with").selectOption("curl");
    await runInShell(await copySnippet(page));
    expect(provider.requests[0]?.body).toMatchObject({ model });
  });

  test("an agent from another workspace is shown as text, under a warning, and gets a token and a review", async () => {
    await instance.addKey("openai", provider, { secret: SECRET });
    const { id } = await instance.admin("POST", "/workspaces", { name: "Far away" });
    const far = adminClient(instance.url, instance.adminKey, { [WORKSPACE_HEADER]: id });
    const author = await addMember(instance.url, far, "member", { name: "<b>author</b>@example.com" });
    const { snippet } = await instance.admin("GET", "/agents/curl");
    const entry = { description: "<img src=x>", wire: "chat", limits: { rpm: 7 }, shared: true };
    await author.admin("POST", "/agents", { ...entry, name: "Scout", snippet: `# <b>x</b>\n${snippet}` });

    const page = await signIn(instance.adminKey);
    await goTo(page, "Agents");
    await page.getByLabel("Search agents").fill("scout");
    await page.getByRole("link", { name: "Codex" }).waitFor({ state: "detached" });
    await page.getByRole("link", { name: "Scout" }).click();
    await page.getByText("None until someone reviews it.").waitFor();
    await button(page, "Make a token for Scout").click();
    await button(page, "Create token").click();
    await page.getByRole("dialog").getByText("Written by <b>author</b>, in another workspace").waitFor();
    provider.next({ text: "Hi there", inputTokens: 80, outputTokens: 50 });
    expect(await runInShell(await copySnippet(page, page.getByRole("dialog")))).toContain("Hi there");
    await button(page, "Done").click();
    const [token] = (await instance.admin("GET", "/tokens?query=Scout")).items;
    expect(token.limits).toEqual({ rpm: 7, budgets: [{ usd: 5, period: "total" }] });

    await button(page, "Write a review").click();
    await page.getByRole("radio", { name: "5" }).check();
    await page.getByLabel("Comment").fill("<b>Good</b>");
    await button(page, "Post review").click();
    await page.getByText("50 of 100 · 1 review").waitFor();
    await page.getByRole("region", { name: "Measured here" }).getByText("$0.000042").waitFor();
    expect(await page.locator("img, b").count()).toBe(0);
    await expectAccessible(page);
  });

  test("an agent is added, edited and deleted", async () => {
    const page = await signIn(instance.adminKey);
    await goTo(page, "Agents");
    await button(page, "Add agent").click();
    await page.getByLabel("Name", { exact: true }).fill("Homemade");
    await page.getByLabel("Description").fill("Ours");
    await page.getByLabel("Wire that it speaks").selectOption("gemini");
    await button(page, "Add to registry").click();
    await page.getByText("GEMINI_API_KEY=YOUR_TOKEN").waitFor();
    await button(page, "Edit").click();
    await page.getByLabel("Share it").check();
    await button(page, "Save").click();
    await page.getByText("Gemini · Shared").waitFor();
    await button(page, "Delete").click();
    await button(page.getByRole("alertdialog"), "Delete").click();
    await page.waitForURL("**/agents");
    expect((await instance.admin("GET", "/agents?query=Homemade")).items).toEqual([]);
  });

  test("an edited limit takes effect, and a cleared one is gone", async () => {
    const page = await signIn(instance.adminKey);
    const openai = await makeToken(page, "Edited");
    await row(page, "Edited").getByRole("link").click();
    const edit = async (label: string, value: string) => {
      await button(page, "Edit limits").click();
      await page.getByLabel(label, { exact: true }).fill(value);
      await button(page, "Save").click();
      await page.getByRole("dialog").waitFor({ state: "detached" });
    };

    await edit("Allowed models", "claude-*");
    await page.getByRole("definition").getByText("claude-*").waitFor();
    await expect(openai.chat.completions.create(CHAT)).rejects.toMatchObject({ code: "model_not_allowed" });
    await edit("Allowed models", "");
    await expect(openai.chat.completions.create(CHAT)).resolves.toBeDefined();

    const [token] = (await instance.admin("GET", "/tokens?query=Edited")).items;
    expect(token.limits).toEqual({ budgets: [{ usd: 5, period: "total" }] });
    await page.reload();
    await page.getByText("gpt-4o-mini").first().waitFor();
    await expectAccessible(page);
  });

  test("a rotation ends the old secret and shows a new one", async () => {
    const page = await signIn(instance.adminKey);
    const before = await makeToken(page, "Rotated");
    await row(page, "Rotated").getByRole("link").click();
    await button(page, "Rotate").click();
    const after = await finishToken(page, "Rotate secret");
    await expect(before.models.list()).rejects.toMatchObject({ status: 401 });
    await expect(after.models.list()).resolves.toBeDefined();
  });

  test("the playground streams an answer with its cost, stops one, and shows a refusal", async () => {
    await instance.addKey("openai", provider, { secret: SECRET });
    const { id } = await instance.makeToken({}, { name: "Player" });
    await instance.makeToken({}, { name: "Newer" });
    const page = await signIn(instance.adminKey);
    const log = page.getByRole("log");
    const send = async (text: string) => {
      await page.getByLabel("Message").fill(text);
      await button(page, "Send").click();
    };
    await goTo(page, "Playground");
    await page.getByRole("combobox", { name: "Token" }).selectOption({ label: "Player" });
    await page.getByLabel("Model").fill("gpt-4o-mini");

    provider.next({ text: "<b>Hi</b> there", inputTokens: 80, outputTokens: 50 });
    await send("Hello");
    await log.getByText("<b>Hi</b> there").waitFor();
    await log.getByText("80 tokens in, 50 out · $0.000042").waitFor();

    provider.next({ text: "On and on", endless: true, chunkDelayMs: 50 });
    await send("Go on");
    await log.getByText("On and on").waitFor();
    await button(page, "Stop").click();
    expect(await provider.requests[1]?.closed).toEqual({ completed: false });
    expect(provider.requests[1]?.body).toMatchObject({
      messages: [{ content: "Hello" }, { content: "<b>Hi</b> there" }, { content: "Go on" }],
    });
    await log.getByText("(estimated)").waitFor();

    await instance.admin("PATCH", `/tokens/${id}`, { limits: { models: ["claude-*"] } });
    await send("Once more");
    await log.getByRole("alert").getByText('This token may not use "gpt-4o-mini"').waitFor();
    await expectAccessible(page);
  });

  test("a paused token is refused until it is resumed", async () => {
    const page = await signIn(instance.adminKey);
    const openai = await makeToken(page, "Napper");
    await button(row(page, "Napper"), "Pause").click();
    await row(page, "Napper").getByText("Paused").waitFor();
    await expect(openai.models.list()).rejects.toMatchObject({ code: "token_paused" });
    await button(row(page, "Napper"), "Resume").click();
    await row(page, "Napper").getByText("Active").waitFor();
    await expect(openai.models.list()).resolves.toBeDefined();
  });

  test("a token that is tied to one key stops when that key is killed", async () => {
    const page = await signIn(instance.adminKey);
    await addKey(page, "Spare key");
    await addKey(page, "Leaked key");
    await startToken(page, "Tied");
    await page.getByText("More limits").click();
    await page.getByLabel("Leaked key").check();
    const openai = await finishToken(page);

    await goTo(page, "Vault");
    await kill(page, button(row(page, "Leaked key"), "Kill"));
    await expect(openai.chat.completions.create(CHAT)).rejects.toMatchObject({ code: "no_provider_key" });
  });

  test("Kill everything works on a phone", async () => {
    const page = await signIn(instance.adminKey);
    await page.setViewportSize({ width: 390, height: 700 });
    const openai = await makeToken(page, "Bystander");
    await kill(page, button(page, "Kill everything"));
    await expect(openai.models.list()).rejects.toMatchObject({ code: "token_killed" });
  });

  test("closing a token that was not copied asks first", async () => {
    const page = await signIn(instance.adminKey);
    await startToken(page, "Forgetful");
    await button(page, "Create token").click();
    await button(page, "Done").click();
    await button(page.getByRole("alertdialog"), "Cancel").click();
    await button(page, "Show token").click();
    expect(await page.getByRole("dialog").textContent()).toMatch(/bvt_\w{49}/);
  });

  test("a token named with HTML shows as text", async () => {
    const name = "<img src=x><b>bold</b>";
    const page = await signIn(instance.adminKey);
    await makeToken(page, name);
    await button(row(page, name), "Kill").click();
    expect(await page.getByRole("alertdialog").textContent()).toContain(name);
    expect(await page.locator("img, b").count()).toBe(0);
  });
});
