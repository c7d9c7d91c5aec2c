import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectAccessible } from "../support/accessible";
import { SECRET } from "../support/admin";
import { chromiumPath, launchBrowser } from "../support/browser";
import { startInstance } from "../support/instance";
import { MCP_SECRET, startMcpServer } from "../support/mcp-server";
import { startProvider } from "../support/provider";
import { startReceiver } from "../support/receiver";

let browser;
let provider;
let instance;
let page;

const button = (name, within = page) => within.getByRole("button", { name, exact: true });
const row = (text) => page.getByRole("row").filter({ hasText: text });
const open = (path) => page.goto(`${instance.url}${path}`);

async function submit(name, role = "dialog") {
  await button(name, page.getByRole(role)).click();
  await page.getByRole(role).waitFor({ state: "detached" });
}

async function choose(label, action) {
  await button(`More actions for ${label}`).click();
  await page.getByRole("menuitem", { name: action }).click();
}

/** A key, and a token under a budget that may use no other. */
async function agent(name, keyFields = {}) {
  const key = await instance.addKey("openai", provider, { label: `${name} key`, ...keyFields });
  const limits = { budgets: [{ usd: 5, period: "total" }] };
  const { id, token } = await instance.makeToken(limits, { name, keyIds: [key.id] });
  const chat = async (model = "gpt-4o-mini") => {
    const reply = await fetch(`${instance.url}/v1/chat/completions`, {
      method: "POST",
      headers: { authorization: `Bearer ${token}`, "user-agent": "<b>crawler</b>" },
      body: JSON.stringify({ model, messages: [{ role: "user", content: "Hello" }] }),
    });
    const { error } = await reply.json();
    return { outcome: error?.code ?? "ok", id: reply.headers.get("x-boltvault-request-id") };
  };
  return { id, key, chat };
}

describe.skipIf(!chromiumPath)("the vault, routing, requests and prices pages", () => {
  beforeAll(async () => {
    [browser, provider, instance] = await Promise.all([
      launchBrowser(),
      startProvider({ secret: SECRET }),
      startInstance(),
    ]);
    page = await (await browser.newContext()).newPage();
    page.setDefaultTimeout(15_000);
    await page.goto(instance.signInLink);
    await button("Kill everything").waitFor();
  });

  afterAll(() => Promise.all([browser?.close(), instance?.stop(), provider?.close()]));

  test("an uploaded UTF-16 .env is previewed, and then added", async () => {
    const lines = [
      "\ufeff# Clés",
      `export GROQ_API_KEY="${SECRET}"`,
      `GROQ_BASE_URL=${provider.url}/v1`,
      "STRIPE_API_KEY=other",
    ];
    await open("/vault");
    await button("Import .env").click();
    const buffer = Buffer.from(lines.join("\r\n"), "utf16le");
    await page.getByLabel("Choose a file").setInputFiles({ name: ".env", mimeType: "text/plain", buffer });
    await page.getByText(`Groq at ${provider.url}/v1`).waitFor();
    await page.getByText("Skipped. No provider").waitFor();
    expect((await instance.admin("GET", "/keys")).items).toEqual([]);

    await submit("Add 1 key");
    await row("GROQ_API_KEY").waitFor();
    expect(await page.content()).not.toContain(SECRET);
    await expectAccessible(page);
  });

  test("a rejected secret is found, replaced, and its models are chosen", async () => {
    const { key, chat } = await agent("Stale", { secret: "sk-revoked-0123456789", models: ["by-hand"] });
    await open("/vault");
    await button("Test", row("Stale key")).click();
    await page.getByText("OpenAI rejected the key").waitFor();

    await choose("Stale key", "Replace secret");
    await page.getByLabel("Secret", { exact: true }).fill(SECRET);
    await submit("Replace secret");
    expect((await chat()).outcome).toBe("ok");

    await choose("Stale key", "Discover models");
    await page.getByLabel("gpt-5").check();
    await submit("Save models");
    await row("Stale key").getByText("2 models").waitFor();
    await choose("Stale key", "Edit");
    await page.getByLabel("Label").fill("Fresh key");
    await submit("Save");
    expect(await instance.admin("GET", `/keys/${key.id}`)).toMatchObject({
      label: "Fresh key",
      models: ["by-hand", "gpt-5"],
    });
  });

  test("a key stops while disabled and for good when killed, and can then be deleted", async () => {
    const { chat } = await agent("Leaked");
    await open("/vault");
    await choose("Leaked key", "Disable");
    await row("Leaked key").getByText("Disabled").waitFor();
    expect((await chat()).outcome).toBe("no_provider_key");
    await button("Kill", row("Leaked key")).waitFor();
    await choose("Leaked key", "Enable");
    await row("Leaked key").getByText("Active").waitFor();
    expect((await chat()).outcome).toBe("ok");

    await button("Kill", row("Leaked key")).click();
    await submit("Kill key", "alertdialog");
    expect((await chat()).outcome).toBe("no_provider_key");
    await row("Leaked key").getByText("Killed").waitFor();
    await choose("Leaked key", "Delete");
    await submit("Delete key", "alertdialog");
    await row("Leaked key").waitFor({ state: "detached" });
  });

  test("the log fills by itself, filters from a cell, and exports what it shows", async () => {
    const { id, chat } = await agent("=Crawler");
    await (await agent("Bystander")).chat();
    await open("/requests");
    await row("Bystander").waitFor();
    await chat();
    await chat("gpt-nameless");
    await row("gpt-nameless").getByText("model_unpriced").waitFor();
    await expectAccessible(page);

    await button("Filter by token =Crawler").first().click();
    await row("Bystander").waitFor({ state: "detached" });
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Export CSV" }).click(),
    ]);
    expect(
      readFileSync(await download.path(), "utf8")
        .trim()
        .split("\r\n"),
    ).toEqual([
      expect.stringContaining('"tokenName"'),
      expect.stringMatching(/"'=Crawler".*"gpt-nameless".*"refused"/),
      expect.stringMatching(/"'=Crawler".*"gpt-4o-mini".*"succeeded"/),
    ]);

    await page.getByRole("radio", { name: "Failed" }).click();
    await page.waitForURL(`**/requests?tokenId=${id}&outcome=failed`);
    await page.reload();
    await page.getByText("No request matches").waitFor();
    await button("Clear filters").click();
    await row("Bystander").waitFor();
  });

  test("a request is found by its id, and its sheet shows tokens, cost and client", async () => {
    const { chat } = await agent("Reader");
    provider.next({ inputTokens: 80, outputTokens: 50, reasoningTokens: 20 });
    const { id } = await chat();
    await open("/requests?outcome=refused");
    await row("gpt-nameless").waitFor();
    await page.getByLabel("Find a request id").fill(` ${id} `);
    await page.keyboard.press("Enter");
    await row("Reader").click();

    const details = await page.getByRole("dialog").textContent();
    // 80 tokens at $0.15 a million and 50 at $0.60.
    for (const text of [id, "Cost$0.000042", "Input tokens80", "reasoning20", "127.0.0.1", "<b>crawler</b>"])
      expect(details).toContain(text);
    await page.keyboard.press("Escape");
  });

  test("an alias is made, and its failover shows in its health, its explanation and the log", async () => {
    const { key, chat } = await agent("Rider");
    await open("/routing");
    await button("Make an alias").click();
    await page.getByLabel("Name", { exact: true }).fill("smart");
    await page.getByLabel("Model of target 1").fill("gpt-4o");
    await button("Add target").click();
    await page.keyboard.type("nonesuch");
    await button("Save alias").click();
    await page.getByRole("alert").getByText('Target 2: "nonesuch" is no alias').waitFor();
    await page.getByLabel("Model of target 2").fill("gpt-4.1");
    await page.getByLabel("Key of target 2").selectOption({ label: "Rider key" });
    await button("Move target 2 up").click();
    await expectAccessible(page);
    await submit("Save alias");

    provider.next({
      status: 429,
      headers: { "retry-after": "600" },
      body: { error: { message: "Slow down." } },
    });
    const { id, outcome } = await chat("smart");
    expect(outcome).toBe("ok");
    await page.getByLabel("Model name").fill("smart");
    await page.getByLabel("Token", { exact: true }).selectOption({ label: "Rider" });
    await button("Explain").click();
    await page.getByRole("region", { name: "Left out" }).getByText("gpt-4.1").waitFor();
    await row("gpt-4.1").getByText("Cooling down").waitFor();
    await expectAccessible(page);

    await button("Edit smart").click();
    await page.getByLabel("Strategy").selectOption("weighted");
    await page.getByLabel("Weight of target 2").fill("3");
    await page.getByLabel("Timeout in seconds").fill("20");
    await submit("Save alias");
    expect((await instance.admin("GET", "/aliases")).items).toMatchObject([
      {
        strategy: "weighted",
        timeoutSeconds: 20,
        targets: [{ keyId: key.id }, { model: "gpt-4o", weight: 3 }],
      },
    ]);
    await button("Delete smart").click();
    await submit("Delete alias", "alertdialog");
    await page.getByText("No aliases yet").waitFor();
    await open("/requests?alias=smart");
    await row("2 attempts").click();
    await page.getByRole("dialog").getByText("Rider key").nth(2).waitFor();
    expect(await page.getByRole("dialog").textContent()).toMatch(
      new RegExp(`429 failedgpt-4.1.*200 succeededgpt-4o.*${id}`),
    );
    await page.keyboard.press("Escape");
  });

  test("a refused model works once it is priced, and is refused again when the price is removed", async () => {
    const { chat } = await agent("Early");
    expect((await chat("gpt-unheard")).outcome).toBe("model_unpriced");
    await expect
      .poll(async () => JSON.stringify(await instance.admin("GET", "/prices/unpriced")), { timeout: 15_000 })
      .toContain("gpt-unheard");
    await open("/prices");
    await button("Set price", page.getByRole("listitem").filter({ hasText: "gpt-unheard" })).click();
    await page.getByLabel("Input", { exact: true }).fill("0.075");
    await page.getByLabel("Output", { exact: true }).fill("2");
    await submit("Save price");
    expect((await chat("gpt-unheard")).outcome).toBe("ok");
    await row("gpt-unheard").waitFor();
    await expectAccessible(page);

    await button("Remove your price for gpt-unheard").click();
    await submit("Remove price", "alertdialog");
    expect((await chat("gpt-unheard")).outcome).toBe("model_unpriced");

    await button("Set fallback").click();
    await page.getByLabel("Input", { exact: true }).fill("10");
    await page.getByLabel("Output", { exact: true }).fill("30");
    await submit("Save fallback");
    expect((await chat("gpt-unheard")).outcome).toBe("ok");
  });

  test("an override starts from the catalogue's rates", async () => {
    await open("/prices");
    await row("Override").first().waitFor();
    await page.getByLabel("Search the catalogue").fill("openai:gpt-4o-mini");
    await button(
      "Override",
      page.getByRole("row").filter({ has: page.getByText("gpt-4o-mini", { exact: true }) }),
    ).click();
    await page.getByLabel("Output", { exact: true }).fill("0.5");
    await submit("Save price");
    expect((await instance.admin("GET", "/prices")).items).toMatchObject([
      {
        provider: "openai",
        model: "gpt-4o-mini",
        inputPerMillion: 0.15,
        cacheReadPerMillion: 0.075,
        outputPerMillion: 0.5,
      },
    ]);
  });

  test("a webhook is added, tested, logged and deleted", async () => {
    const receiver = await startReceiver();
    await open("/alerts");
    await button("Add your first webhook").click();
    await page.getByLabel("URL", { exact: true }).fill(receiver.url);
    await page.getByLabel("Name").fill("<b>Ops</b>");
    await page.getByLabel("Token killed").uncheck();
    await button("Save webhook").click();
    await button("Show secret").click();
    await page.getByText(/^whsec_\S{44}$/).waitFor();
    await button("Done").click();
    await button("Close anyway").click();
    await button("Test").click();
    await row("test of the webhook “<b>Ops</b>”").getByText("Delivered").waitFor();
    expect(receiver.calls).toHaveLength(1);
    expect((await instance.admin("GET", "/webhooks")).items[0].events).toHaveLength(7);
    await expectAccessible(page);
    await choose("<b>Ops</b>", "Delete");
    await submit("Delete webhook", "alertdialog");
    await page.getByText("No alerts are sent yet").waitFor();
  });

  test("an MCP server is added, lists its tools, is granted to a token and is deleted", async () => {
    const upstream = await startMcpServer();
    await open("/vault");
    await button("Add server").click();
    await page.getByLabel("Name", { exact: true }).fill("notes");
    await page.getByLabel("URL", { exact: true }).fill(`${upstream.url}/modern`);
    await page.getByLabel("Secret", { exact: true }).fill(MCP_SECRET);
    await submit("Save server");
    await button("List tools").click();
    await page.getByText("Reads a note.").waitFor();
    await submit("Close");
    upstream.close();

    const { id } = await instance.makeToken();
    await open(`/tokens/${id}`);
    await button("Edit limits").click();
    await page.getByRole("checkbox", { name: "notes" }).check();
    await page.getByLabel("Allowed tools of notes").fill("read_*, wait");
    await submit("Save");
    await page.getByText("notes (read_*, wait)").waitFor();
    expect((await instance.admin("GET", `/tokens/${id}`)).limits.mcpServers).toEqual([
      { name: "notes", tools: ["read_*", "wait"] },
    ]);

    await open("/vault");
    await choose("notes", "Delete");
    await submit("Delete server", "alertdialog");
    await page.getByText("No MCP servers yet").waitFor();
  });

  test("a price for each image needs no token rates, but a price needs some rate", async () => {
    await open("/prices");
    await button("Add price").click();
    await page.getByLabel("Model", { exact: true }).fill("dall-e-3");
    await button("Save price").click();
    await page.getByText("Give both token rates").waitFor();
    await page.getByText("Audio and images").click();
    await page.getByLabel("Per image").fill("0.12");
    await submit("Save price");
    await row("dall-e-3").getByText("$0.12 an image").waitFor();
    await page.getByLabel("Search the catalogue").fill("whisper");
    await row("whisper-1").getByText("$0.006 a minute").waitFor();
  });
});
