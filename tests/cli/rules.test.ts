import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { locate } from "../../src/cli/client/locate";
import { fitToAgent } from "../../src/cli/run/agents";
import { toJson } from "../../src/cli/terminal/print";
import { refuseSecretArguments } from "../../src/cli/terminal/secret-arguments";
import { table } from "../../src/cli/terminal/table";
import * as envFile from "../../src/runtime/env-file";
import { scratchFolder } from "../support/instance";

function folderWith(files) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

test("the server's text cannot act on a terminal or forge a row", () => {
  const name = "a\x1b[2J\x1b]0;title\x07b\nc\x9b1md\u202ee";
  expect(table([name], { NAME: (text) => text })).toBe("NAME\nab cd e");
  expect(toJson(name)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(toJson(name))).toBe(name);
});

test.each([
  [`kill bvt_${"a1".repeat(24)}`, true],
  [`rotate-master-key ${"0f".repeat(32)}`, true],
  [`keys add google AIza${"x".repeat(35)}`, true],
  ["keys --url https://me:password@vault.example", true],
  [`run -- agent --key=sk-ant-api03-${"x".repeat(30)}`, true],
  [`run -- git show ${"0f".repeat(20)}`, false],
  ["run -- agent task-list-for-the-next-big-release", false],
  [`kill tok_${"0f".repeat(14)}`, false],
  [`keys add openai --base-url https://gateway.example/v1/${"0f".repeat(16)}/openai`, false],
])("%s holds a secret: %s", (line, refused) => {
  const check = expect(() => refuseSecretArguments(line.split(" ")));
  if (refused) check.toThrow("looks like a secret");
  else check.not.toThrow();
});

test("an address from another project's env file gets no key from elsewhere", () => {
  const files = vi
    .spyOn(envFile, "readEnvFiles")
    .mockReturnValue({ NEXT_PUBLIC_APP_URL: "https://shop.example" });
  onTestFinished(() => {
    files.mockRestore();
    vi.unstubAllEnvs();
  });
  for (const name of ["ADMIN_KEY", "BOLTVAULT_URL", "NEXT_PUBLIC_APP_URL"]) vi.stubEnv(name, undefined);
  vi.stubEnv(
    "DATA_DIR",
    folderWith({ address: "http://127.0.0.1:4000", "secrets.env": "ADMIN_KEY=generated" }),
  );
  expect(locate({})).toMatchObject({ origin: "http://127.0.0.1:4000", key: "generated" });
  expect(locate({ url: "http://localhost:4000" }).key).toBe("generated");
  expect(() => locate({ url: "http://vault.example:4000" })).toThrow("not sent");

  vi.stubEnv("ADMIN_KEY", "exported");
  expect(() => locate({})).toThrow("not sent");
  expect(locate({ url: "https://vault.example/" })).toMatchObject({
    origin: "https://vault.example",
    key: "exported",
  });
});

test("Codex gets the gateway as its provider, and a model only if it names none", () => {
  const codex = (args, files = {}) => {
    const env = { OPENAI_BASE_URL: "http://gateway/api/v1", CODEX_HOME: folderWith(files) };
    return fitToAgent({ command: "/bin/codex", args, env }, []).args.join(" ");
  };
  expect(codex([])).toMatch(
    /model_provider="boltvault".*base_url="http:\/\/gateway\/api\/v1".*-c model="gpt-5.5"$/,
  );
  expect(codex(["exec", "-c", "model=o3", "go"])).toMatch(/"disabled" -c model=o3 exec go$/);
  expect(codex(["-m", "o3"])).not.toContain("gpt-5.5");
  expect(codex([], { "config.toml": 'model = "o3"' })).not.toContain("gpt-5.5");
});

test("Claude Code gets the token as a bearer alone", () => {
  const { env } = fitToAgent({ command: "claude", args: [], env: { ANTHROPIC_API_KEY: "token" } }, []);
  expect(env).toEqual({ ANTHROPIC_AUTH_TOKEN: "token" });
});
