import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectAccessible } from "../support/accessible";
import { SECRET } from "../support/admin";
import { chromiumPath, launchBrowser } from "../support/browser";
import { startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { gatewayClient, HELLO } from "../support/world";

let browser;
let provider;
let instance;
let owner;
let member;
let stream;

const button = (within, name) => within.getByRole("button", { name, exact: true });
const link = (within, name) => within.getByRole("link", { name, exact: true });
const region = (within, name) => within.getByRole("region", { name, exact: true });
const heading = (page, name) => page.getByRole("heading", { name, exact: true }).waitFor();
const dialog = (page) => page.getByRole("dialog");

async function newPage() {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(15_000);
  return context.newPage();
}

async function copy(page, label) {
  await button(page, label).click();
  await button(page, label).getByText("Copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

describe.skipIf(!chromiumPath)("a team", () => {
  beforeAll(async () => {
    [browser, provider, instance] = await Promise.all([
      launchBrowser(),
      startProvider({ secret: SECRET }),
      startInstance(),
    ]);
    await instance.addKey("openai", provider);
    [owner, member] = [await newPage(), await newPage()];
    await owner.goto(instance.signInLink);
    await button(owner, "Kill everything").waitFor();
  });
  afterAll(() => Promise.all([browser?.close(), instance?.stop("SIGKILL"), provider?.close()]));

  test("the owner writes a blueprint in the form, edits it, and exports a file that imports", async () => {
    await link(owner, "Blueprints").click();
    await link(owner, "New blueprint").click();
    await region(owner, "Workflow").getByLabel("Name").fill("Code review");
    await button(owner, "Add role").click();
    for (const [index, name] of ["author", "reviewer"].entries()) {
      await region(owner, `Role ${index + 1}`)
        .getByLabel("Name")
        .fill(name);
      await region(owner, `Role ${index + 1}`)
        .getByLabel("Models")
        .fill("gpt-4o-mini");
    }
    await button(owner, "Save blueprint").click();
    await link(owner, "Edit").click();
    const reviewer = region(owner, "Role 2");
    await reviewer.locator("summary").click();
    await reviewer.getByLabel("Budget", { exact: true }).fill("11");
    await button(owner, "Save as version 2").click();
    await owner.getByText("Role 2, budgets: is more than the roles share").waitFor();
    await expectAccessible(owner);
    await reviewer.getByLabel("Budget", { exact: true }).fill("2");
    await button(owner, "Save as version 2").click();
    await owner.getByText("$2.00 in total").waitFor();

    await button(owner, "More actions for Code review").click();
    const [download] = await Promise.all([
      owner.waitForEvent("download"),
      owner.getByRole("menuitem", { name: "Export" }).click(),
    ]);
    const text = readFileSync(await download.path(), "utf8").replace("Code review", "Imported");
    await link(owner, "All blueprints").click();
    await button(owner, "Import").click();
    const buffer = Buffer.from(`\uFEFF${text}`, "utf16le");
    await owner
      .locator("input[type=file]")
      .setInputFiles({ name: "review.json", mimeType: "application/json", buffer });
    await button(dialog(owner), "Import").click();
    await heading(owner, "Imported");
  });

  test("the owner invites a member, who joins in their own browser", async () => {
    await link(owner, "Team").click();
    await button(owner, "Invite").click();
    await dialog(owner).getByLabel("Name").fill("Data lead");
    await button(owner, "Make the link").click();
    const invitation = await copy(owner, "Copy link");
    await button(owner, "Done").click();
    await region(owner, "Open invitations").waitFor();
    await expectAccessible(owner);

    await member.goto(invitation);
    await expectAccessible(member);
    await button(member, "Join the workspace").click();
    expect(await copy(member, "Copy personal key")).toMatch(/^bvp_/);
    await button(member, "Done").click();
    await heading(member, "Tokens");
    expect(await button(member, "Kill everything").count()).toBe(0);
    await link(member, "Vault").click();
    await member.getByRole("columnheader", { name: "Provider" }).waitFor();
    expect(await member.getByRole("columnheader", { name: "Actions" }).count()).toBe(0);
    await link(member, "Settings").click();
    expect(await member.getByLabel("Workspace name").isDisabled()).toBe(true);
    await expectAccessible(member);
  });

  test("the member forks the blueprint, launches it and spends through OpenAI's SDK", async () => {
    await link(member, "Blueprints").click();
    await link(member, "Code review").click();
    await button(member, "Fork").click();
    expect(await link(member, "Edit").count()).toBe(0);
    await dialog(member).getByLabel("Name").fill("My review");
    await button(dialog(member), "Fork").click();
    await link(member, "Code review v2").waitFor();
    await expectAccessible(member);

    await button(member, "Launch").click();
    await button(dialog(member), "Launch").click();
    const author = { token: await copy(member, "Copy token of author") };
    const reviewer = { token: await copy(member, "Copy token of reviewer") };
    expect(await member.content()).not.toContain(author.token);
    await expectAccessible(member);
    await button(member, "Done").click();
    await heading(member, "My review v1");

    const gateway = gatewayClient(instance.url);
    await gateway.openai(author).chat.completions.create({ model: "gpt-4o-mini", messages: HELLO });
    provider.next({ endless: true });
    stream = await gateway.openStream(reviewer);
  });

  test("the owner sees the spend under their name and removes them, which ends their stream and their page", async () => {
    await owner.reload();
    const row = owner.getByRole("row").filter({ hasText: "Data lead" });
    await expect.poll(() => row.textContent(), { timeout: 15_000 }).toMatch(/\$0\.0+[1-9]/);
    const { items } = await instance.admin("GET", "/usage?groupBy=member");
    expect(items).toMatchObject([{ label: "Data lead", requests: 1 }]);

    await button(row, "Remove").click();
    await button(owner, "Remove member").click();
    expect(await stream.ended).toMatchObject({ code: "token_killed" });
    await member.waitForURL("**/sign-in");
    await row.waitFor({ state: "detached" });
  });
});
