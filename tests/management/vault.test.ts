import { describe, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { errorMessage, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();

async function keyWithToken(fields) {
  const key = await world.addKey("openai", world.provider, fields);
  return { key, token: await world.makeToken({}, { keyIds: [key.id] }), path: `/keys/${key.id}` };
}

test("a rejected secret is found by a test, and replaced without touching tokens", async () => {
  const { token, path } = await keyWithToken({ secret: "sk-revoked-0123456789" });
  expect(await world.admin("POST", `${path}/test`)).toEqual({
    ok: false,
    message: expect.stringContaining("rejected"),
    models: [],
  });
  expect(await outcome(world.chat(token))).toBe("502 upstream_key_rejected");
  expect(await world.admin("PATCH", path, { secret: `"${SECRET}"` })).toMatchObject({
    hint: `…${SECRET.slice(-4)}`,
  });
  expect(await outcome(world.chat(token))).toBe("200");
  expect(JSON.stringify(await world.admin("GET", "/audit"))).not.toContain(SECRET);
});

test.each(["openai", "anthropic", "google"])(
  "a test of a good %s key discovers its models, and bills nothing",
  async (name) => {
    const { ok, models } = await world.admin("POST", `/keys/${world.keys[name].id}/test`);
    expect(ok).toBe(true);
    expect(models).toEqual(expect.arrayContaining([expect.stringMatching(/^(gpt|claude|gemini)-/)]));
    expect(world.provider.bill).toEqual([]);
  },
);

test("a key cannot be pointed at another host without its secret", async () => {
  const { token, path } = await keyWithToken();
  expect(await errorMessage(world.send("PATCH", path, { baseUrl: `${world.provider.url}/other` }))).toContain(
    "secret again",
  );
  await world.admin("PATCH", path, { baseUrl: `${world.provider.url}/other`, secret: SECRET });
  await outcome(world.chat(token));
  expect(world.provider.requests[0].path).toBe("/other/chat/completions");
});

test("a disabled key ends its streams and can be enabled again", async () => {
  const { token, path } = await keyWithToken();
  world.provider.next({ endless: true });
  const stream = await world.openStream(token);
  expect(await world.admin("PATCH", path, { disabled: true })).toMatchObject({ status: "disabled" });
  expect(await stream.ended).toMatchObject({ code: "no_provider_key" });
  expect(await outcome(world.chat(token))).toBe("404 no_provider_key");
  await world.admin("PATCH", path, { disabled: false });
  expect(await outcome(world.chat(token))).toBe("200");
});

test("a deleted key is gone, its records stay, and its tokens gain no other key", async () => {
  const { key, token, path } = await keyWithToken({ label: "Old" });
  await outcome(world.chat(token));
  await world.admin("DELETE", path);
  expect(await outcome(world.send("GET", path))).toBe("404 not_found");
  expect(JSON.stringify(await world.admin("GET", "/keys"))).not.toContain(key.id);
  expect(await outcome(world.chat(token))).toBe("404 no_provider_key");
  expect(await world.records(token)).toMatchObject([{ keyLabel: "Old" }]);
});

test("a killed key takes no new secret", async () => {
  const { path } = await keyWithToken();
  await world.admin("POST", `${path}/kill`);
  expect(await outcome(world.send("PATCH", path, { secret: SECRET }))).toBe("409 conflict");
});

describe("an import of a .env file", () => {
  const FILE = [
    "# Clés",
    'export OPENAI_API_KEY="sk-one-0123456789abcd"  # work',
    "OPENAI_BASE_URL=https://proxy.example.com/v1",
    "  GEMINI_API_KEY = 'AIza-two-0123456789efgh'",
    "# ANTHROPIC_API_KEY=sk-commented-out",
    "DATABASE_URL=postgres://elsewhere",
  ].join("\n");
  const FOUND = [
    { provider: "openai", hint: "…abcd", baseUrl: "https://proxy.example.com/v1", skipped: null },
    { provider: "google", hint: "…efgh", skipped: null },
  ];
  const load = async (body) => (await world.admin("POST", "/keys/import", body)).items;

  test("reads on past a long run of blank lines", async () => {
    const text = `${"\n".repeat(190_000)}?\nOTHER_API_KEY=a`;
    expect(await load({ text, dryRun: true })).toMatchObject([{ variable: "OTHER_API_KEY" }]);
  });

  test.each([
    ["UTF-8", Buffer.from(FILE)],
    ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${FILE.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${FILE}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(FILE, "utf16le").swap16()],
    ["a legacy code page", Buffer.from(FILE, "latin1")],
    [
      "UTF-8 with a mark and a stray byte",
      Buffer.from(`\xef\xbb\xbf${FILE.replace("# Clés\n", "")} # é`, "latin1"),
    ],
    [
      "UTF-8 with UTF-16 appended",
      Buffer.concat([
        Buffer.from(FILE.slice(0, FILE.indexOf("OPENAI_BASE"))),
        Buffer.from(FILE.slice(FILE.indexOf("OPENAI_BASE")), "utf16le"),
      ]),
    ],
    ["curly quotes", Buffer.from(FILE.replace(/https:\S+/, "“$&”"))],
    ["cmd's quoted syntax", Buffer.from(FILE.replace(/OPENAI_BASE\S+/, 'set "$&"'))],
    ["PowerShell's syntax", Buffer.from(FILE.replace("export ", "$env:"))],
  ])("reads %s", async (_, bytes) => {
    expect(await load({ base64: bytes.toString("base64"), dryRun: true })).toMatchObject(FOUND);
  });

  test("adds each key once, and says why it skips the others", async () => {
    const text = `${FILE}\nGROQ_API_KEY=\nXAI_API_KEY=$OTHER\nSTRIPE_API_KEY=sk_live_0123456789`;
    const count = async () => (await world.admin("GET", "/keys")).items.length;
    const before = await count();
    expect((await load({ text })).map(({ skipped }) => skipped)).toEqual([
      null,
      null,
      ...[/empty/, /placeholder/, /No provider/].map((reason) => expect.stringMatching(reason)),
    ]);
    expect((await load({ text }))[0].skipped).toContain("already");
    expect(await count()).toBe(before + 2);
  });

  test("of a file with no key says so", async () => {
    expect(await errorMessage(world.send("POST", "/keys/import", { text: "PORT=1" }))).toContain(
      "OPENAI_API_KEY=",
    );
  });
});
