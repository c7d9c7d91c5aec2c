import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { SECRET } from "../support/admin";
import { providerError } from "../support/faults";
import { subscribe } from "../support/receiver";
import { awayFromMinuteEnd, gate, HELLO, outcome, useWorld } from "../support/world";

const world = useWorld({ NEXT_PUBLIC_APP_URL: "https://vault.example.com" });
const total = (usd) => ({ budgets: [{ usd, period: "total" }] });
const kill = async (name) => {
  const token = await world.makeToken({}, { name });
  await world.admin("POST", `/tokens/${token.id}/kill`);
  return token;
};

/** A request that costs a dollar for each thousand tokens of output, and nothing else. */
async function spend(token, usd) {
  const price = { provider: "openai", model: "gpt-4o", inputPerMillion: 0, outputPerMillion: 1000 };
  await world.admin("PUT", "/prices", price);
  world.provider.always({ outputTokens: "limit" });
  return outcome(world.chat(token, { model: "gpt-4o", max_tokens: Math.round(usd * 1000) }));
}

describe("budgets", () => {
  test("50, 80 and 100% are each sent once, and a raised budget starts again", async () => {
    const hook = await subscribe(world);
    const token = await world.makeToken(total(1), { name: "Reviewer" });
    for (const usd of [0.4, 0.1, 0.1, 0.25, 0.149]) expect(await spend(token, usd)).toBe("200");
    await hook.received(2);
    for (const usd of [0.5, 0.5]) expect(await spend(token, usd)).toBe("402 budget_exhausted");
    await world.admin("PATCH", `/tokens/${token.id}`, { limits: total(2) });
    await spend(token, 0.101);

    const alerts = await hook.received(4);
    expect(alerts.map(({ data }) => [data.percent, data.spentUsd, data.budgetUsd])).toEqual([
      [50, 0.5, 1],
      [80, 0.85, 1],
      [100, 0.999, 1],
      [50, 1.1, 2],
    ]);
    expect(alerts[0]).toEqual({
      type: "budget.threshold",
      timestamp: expect.stringMatching(/Z$/),
      data: {
        message: "The token “Reviewer” has reached 50% of its budget of $1.00: $0.50 is spent.",
        url: `https://vault.example.com/tokens/${token.id}`,
        workspace: { id: "ws_owner", name: "My workspace" },
        subject: { type: "token", id: token.id, name: "Reviewer" },
        percent: 50,
        period: "total",
        budgetUsd: 1,
        spentUsd: 0.5,
        resetsAt: null,
      },
    });
  });

  test("a child's spend alerts on its parent's budget and on the workspace's", async () => {
    const hook = await subscribe(world);
    await world.admin("PATCH", "/workspace", { limits: { budgets: [{ usd: 20, period: "month" }] } });
    onTestFinished(() => world.admin("PATCH", "/workspace", { limits: { budgets: null } }));
    const parent = await world.makeToken({ ...total(20), delegate: true });
    await spend(await (await world.call(parent, "/api/v1/tokens", { name: "child" })).json(), 10);
    expect(
      (await hook.received(2)).map(({ data }) => [data.subject.id, data.percent, data.resetsAt]),
    ).toEqual([
      ["ws_owner", 50, expect.stringMatching(/-01T00:00:00.000Z$/)],
      [parent.id, 50, null],
    ]);
  });
});

describe("other events", () => {
  test("a rate limit is sent once, however often it is hit", async () => {
    const hook = await subscribe(world);
    const token = await world.makeToken({ rpm: 1 });
    await awayFromMinuteEnd(2);
    await Promise.all(Array.from({ length: 10 }, () => outcome(world.chat(token))));
    expect(await hook.received(1)).toMatchObject([
      { type: "rate_limit.hit", data: { limit: "rpm", value: 1 } },
    ]);
  });

  test("a loop is sent once, without the conversation", async () => {
    const hook = await subscribe(world);
    const token = await world.makeToken({ loopRepeats: 3 });
    const steps = ["a", "b", "c"].flatMap((id) => [
      {
        role: "assistant",
        tool_calls: [{ id, type: "function", function: { name: "peek", arguments: "{}" } }],
      },
      { role: "tool", tool_call_id: id, content: "confidential" },
    ]);
    await Promise.all([1, 2, 3].map(() => outcome(world.chat(token, { messages: [...HELLO, ...steps] }))));
    expect(await hook.received(1)).toMatchObject([{ type: "loop.detected", data: { repeats: 3 } }]);
    expect(hook.calls[0].body).not.toMatch(/peek|confidential/);
  });

  test("kills say by whom, and go to the webhooks that want them", async () => {
    const [all, keysOnly, off] = [
      await subscribe(world),
      await subscribe(world, { events: ["key.killed"] }),
      await subscribe(world),
    ];
    await world.admin("PATCH", `/webhooks/${off.webhook.id}`, { disabled: true });
    const token = await world.makeToken();
    for (const verb of ["pause", "kill", "kill"]) await world.admin("POST", `/tokens/${token.id}/${verb}`);
    await world.admin("POST", `/keys/${(await world.addKey("groq", world.provider)).id}/kill`);
    await world.admin("POST", "/kill-all");
    expect((await all.received(3)).map(({ type, data }) => [type, data.message])).toEqual([
      ["token.killed", "The token “agent” was killed by owner."],
      ["key.killed", "The key “groq” was killed by owner."],
      ["workspace.killed", "Every token of the workspace “My workspace” was killed by owner."],
    ]);
    expect(await keysOnly.received(1)).toMatchObject([{ type: "key.killed" }]);
    expect(await off.log()).toEqual([]);
  });

  test("an agent's flood of kills is cut short, and drowns out nobody else's", async () => {
    const hook = await subscribe(world);
    const parent = await world.makeToken({ delegate: true });
    await awayFromMinuteEnd(Date.now() % 600_000 > 540_000 ? 8 : 0);
    for (let made = 0; made < 22; made++) {
      const child = await (await world.call(parent, "/api/v1/tokens", { name: parent.token })).json();
      await outcome(world.call(parent, `/api/v1/tokens/${child.id}`, undefined, { method: "DELETE" }));
    }
    await kill("bystander");
    const alerts = await hook.received(21);
    expect(alerts.findIndex(({ data }) => data.mutedUntil)).toBe(19);
    expect(alerts[20].data.subject.name).toBe("bystander");
    expect(JSON.stringify(alerts)).not.toContain(parent.token);
  });

  test("a rejected key is sent once for each secret", async () => {
    const hook = await subscribe(world);
    const key = await world.addKey("openai", world.provider, { secret: `${SECRET}-old` });
    const token = await world.makeToken({}, { keyIds: [key.id] });
    for (const _ of [1, 2]) expect(await outcome(world.chat(token))).toBe("502 upstream_key_rejected");
    await world.admin("PATCH", `/keys/${key.id}`, { secret: `${SECRET}-typo` });
    await outcome(world.chat(token));
    const rejected = { type: "key.rejected", data: { provider: "openai", subject: { id: key.id } } };
    expect(await hook.received(2)).toMatchObject([rejected, rejected]);
    expect(JSON.stringify(hook.calls)).not.toContain(SECRET);
  });

  test("a lone target is down after three failures in a row, and not after two", async () => {
    const hook = await subscribe(world);
    const token = await world.makeToken({}, { keyIds: [world.keys.openai.id] });
    const fail = async (model, times) => {
      for (let count = 0; count < times; count++) {
        world.provider.next(providerError(503, "Overloaded.", { "retry-after-ms": "1" }));
        await outcome(world.chat(token, { model }));
        await sleep(5);
      }
    };
    await fail("gpt-4o-mini", 2);
    await outcome(world.chat(token));
    await fail("gpt-4o-mini", 2);
    await fail("gpt-4.1", 5);
    expect(await hook.received(1)).toMatchObject([
      { type: "target.down", data: { model: "gpt-4.1", failures: 3, status: 503 } },
    ]);
  });
});

describe("delivery", () => {
  test("a name becomes no mention, link or markup in Slack or Discord", async () => {
    const slack = await subscribe(world, { format: "slack" });
    const discord = await subscribe(world, { format: "discord" });
    await kill("<!channel> @everyone *[a](https://b.example)* &");
    const text = "The token “&lt;!channel&gt; @everyone *[a](https://b.example)* &amp;” was killed by owner.";
    expect(await slack.received(1)).toMatchObject([
      { text, mrkdwn: false, blocks: [{ text: { type: "plain_text", text } }, { type: "context" }] },
    ]);
    const [message] = await discord.received(1);
    expect(message.allowed_mentions).toEqual({ parse: [] });
    expect(message.content).toContain(
      "\\<!channel\\> @\u200beveryone \\*\\[a\\](https\\:\\/\\/b.example)\\* &",
    );
  });

  test("a failure is retried under the same id, and a receiver that hangs holds up nothing", async () => {
    const [hung, flaky, gone] = [await subscribe(world), await subscribe(world), await subscribe(world)];
    const { hold, open } = gate();
    hung.answer = (response) => hold.then(() => response.end());
    flaky.answer = (response) => response.writeHead(flaky.calls.length === 1 ? 500 : 204).end();
    gone.answer = (response) => response.writeHead(410).end();
    expect(await spend(await world.makeToken(total(1)), 0.5)).toBe("200");

    const [first, second] = await flaky.received(1);
    expect(second).toEqual(first);
    const [logged] = await flaky.log();
    expect(flaky.calls.map(({ headers }) => headers["webhook-id"])).toEqual([logged.id, logged.id]);
    expect(logged).toMatchObject({ status: "delivered", attempts: [{ status: 500 }, { status: 204 }] });
    expect(await gone.log()).toMatchObject([{ status: "failed", attempts: [{ status: 410 }] }]);
    expect(await hung.log()).toMatchObject([{ status: "pending" }]);
    open();
    expect(await hung.received(1)).toHaveLength(1);
  });

  test("a test reports the answer, follows no redirect and keeps nothing of the body", async () => {
    const hook = await subscribe(world);
    const press = () => world.admin("POST", `/webhooks/${hook.webhook.id}/test`);
    expect(await press()).toMatchObject({ ok: true, delivery: { status: "delivered" } });
    hook.answer = (response) => response.writeHead(307, { location: "/elsewhere" }).end(hook.url);
    expect(await press()).toMatchObject({ ok: false, message: expect.stringMatching(/307\. Redirects/) });
    expect(await hook.received(2)).toMatchObject([{ type: "webhook.test" }, { type: "webhook.test" }]);
    expect(hook.calls[1].path).toBe("/hooks/a-secret-path-wxyz?pass=hidden");
    expect(JSON.stringify(await hook.log())).not.toContain("secret-path");
  });
});

describe("managing webhooks", () => {
  test("a new URL keeps the secret, each change is audited, and neither is returned", async () => {
    const hook = await subscribe(world, { name: "Ops" });
    const path = `/webhooks/${hook.webhook.id}`;
    const changed = await world.admin("PATCH", path, { url: hook.url.replace("wxyz", "next") });
    expect(changed).toMatchObject({ name: "Ops", hint: "…next", format: "json", events: null });
    await world.admin("POST", `${path}/test`);
    await hook.received(1);
    expect(hook.calls[0].path).toContain("next");

    const listed = await world.admin("GET", "/webhooks");
    await world.admin("DELETE", path);
    const audit = await world.admin("GET", "/audit?limit=3");
    expect(audit.items.map(({ action }) => action)).toEqual([
      "webhook.delete",
      "webhook.update",
      "webhook.create",
    ]);
    expect(JSON.stringify([changed, listed, audit]) + world.output()).not.toMatch(
      /whsec_|secret-path|hidden/,
    );
    expect((await world.send("GET", path)).status).toBe(404);
  });

  test.each([
    [{ url: "hooks.example.com/x" }, "not a URL"],
    [{ url: "ftp://example.com/x" }, "not a URL"],
    [{ url: "https://me:pw@example.com/x" }, "user name"],
    [{ url: "https://example.com/x", events: [] }, "must name an event"],
    [{ url: "https://example.com/x", events: ["budget"] }, "events"],
    [{ url: "https://example.com/x", format: "teams" }, "format"],
  ])("%j is refused", async (body, problem) => {
    await expect(world.admin("POST", "/webhooks", body)).rejects.toThrow(new RegExp(`400 .*${problem}`));
  });
});
