import { join } from "node:path";
import { expect, test } from "vitest";
import { useWorld } from "../../support/world";
import { runCli, scratchHome } from "./cli";
import { expectToolTurn, PROMPT } from "./turn";

const world = useWorld();

const codex = (settings, readCall) => ({
  setUp: (token) => ({
    bin: "@openai/codex/bin/codex.js",
    args: ["exec", "--skip-git-repo-check", PROMPT],
    env: { BOLTVAULT_TOKEN: token },
    files: {
      ".codex/config.toml": `
        ${settings}
        model_provider = "boltvault"

        [model_providers.boltvault]
        name = "Boltvault"
        base_url = "${world.url}/api/v1"
        wire_api = "responses"
        env_key = "BOLTVAULT_TOKEN"`,
    },
  }),
  readCall,
});

const CAT = { cmd: "cat note.txt", login: false };
const shellCall = () => ({ name: "exec_command", arguments: CAT });
/** Codex gives the models that it knows one free-text tool, which runs a script that calls the others. */
const scriptCall = () => ({
  namespace: "functions",
  name: "exec",
  custom: true,
  arguments: `text(await tools.exec_command(${JSON.stringify(CAT)}))`,
});

test("Codex reads a file with its default model, once that has a price", async () => {
  // The model is newer than the price catalogue, and these figures are made up.
  const price = { provider: "openai", model: "gpt-6.3-astra", inputPerMillion: 5, outputPerMillion: 30 };
  await world.admin("PUT", "/prices", price);
  const [request] = await expectToolTurn(world, codex("", scriptCall));
  expect(request.path).toBe("/v1/responses");
});

test.each([
  ["claude-haiku-4-5", "/v1/messages"],
  ["gemini-2.5-flash", "/v1beta/"],
])("Codex reads a file with %s", async (model, path) => {
  const [request] = await expectToolTurn(
    world,
    codex(`model = "${model}"\nweb_search = "disabled"`, shellCall),
  );
  expect(request.path).toContain(path);
});

test.each([[[]], [["-c", "model=claude-haiku-4-5"]]])(
  "`boltvault run` needs no set-up for Codex with %j",
  async (flags) => {
    world.provider.always({ text: "Through the gateway." });
    const codex = join(import.meta.dirname, "node_modules/.bin/codex");
    const { code, stdout, stderr } = await runCli(scratchHome({}), {
      bin: "../../../../dist/boltvault.js",
      args: ["run", "--budget", "5", "--", codex, "exec", "--skip-git-repo-check", ...flags, "Hello"],
      env: { DATA_DIR: world.dataDir },
    });
    expect([code, stdout], stderr).toEqual([0, "Through the gateway.\n"]);
    expect(stderr).toMatch(/Spent \$0\.\d+ of \$5.00 on 1 request/);
  },
);
