import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { SECRET } from "../support/admin";
import { scratchFolder, startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { gatewayClient, outcome } from "../support/world";
import { boltvault, json } from "./boltvault";

test("an interrupted rotation is finished with the server stopped, and one by settings is guided", async () => {
  const dataDir = scratchFolder();
  cpSync(inject("emptyDatabase"), join(dataDir, "postgres"), { recursive: true });
  const provider = await startProvider({ secret: SECRET });
  let instance = await startInstance({ DATA_DIR: dataDir });
  onTestFinished(async () => {
    await Promise.all([instance.stop("SIGKILL"), provider.close()]);
    rmSync(dataDir, { recursive: true });
  });
  await instance.addKey("openai", provider);
  const token = await instance.makeToken();
  await instance.stop();

  // What a crash just after the first step leaves.
  const [second, third] = ["0b", "0c"].map((byte) => byte.repeat(32));
  const file = join(dataDir, "secrets.env");
  const before = readFileSync(file, "utf8");
  writeFileSync(
    file,
    before.replace("VAULT_MASTER_KEY=", `VAULT_MASTER_KEY=${second}\nVAULT_PREVIOUS_KEYS=`),
  );
  expect(await json(instance, ["rotate-master-key"])).toMatchObject({ replaced: true, resealed: 1 });
  const after = `VAULT_MASTER_KEY=${second}\nADMIN_KEY=${instance.adminKey}\n`;
  expect(readFileSync(file, "utf8")).toBe(after);

  instance = await startInstance({ DATA_DIR: dataDir, VAULT_MASTER_KEY: third, VAULT_PREVIOUS_KEYS: second });
  const guided = async () => (await boltvault(instance, ["rotate-master-key"])).stdout;
  expect(await guided()).toMatch(/Re-sealed 1 row.*deploy without VAULT_PREVIOUS_KEYS/s);
  expect(await guided()).toContain("openssl rand -hex 32");
  expect(readFileSync(file, "utf8")).toBe(after);
  expect(await outcome(gatewayClient(instance.url).chat(token))).toBe("200");
});
