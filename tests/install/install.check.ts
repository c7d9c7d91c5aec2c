import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { adminClient, SECRET } from "../support/admin";
import { launch, root, scratchFolder } from "../support/instance";
import { connectToBoltvault } from "../support/mcp-client";
import { startProvider } from "../support/provider";
import { gatewayClient, outcome } from "../support/world";

const run = promisify(execFile);
const scratch = realpathSync(scratchFolder());
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** npm as a person's shell would run it, without what `npm run` and Vitest add. */
async function npm(cwd, ...args) {
  const own = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|VITEST)/.test(name));
  const PATH = process.env.PATH.replaceAll(/[^:]*node_modules\/\.bin:/g, "");
  return (await run("npm", args, { cwd, env: { ...Object.fromEntries(own), PATH } })).stdout;
}

let packing;
function tarball() {
  packing ??= npm(root, "pack", "--json", "--pack-destination", scratch).then((json) => {
    const [{ filename, size, unpackedSize }] = JSON.parse(json);
    console.log(`${filename}: ${(size / 1e6).toFixed(1)} MB, ${(unpackedSize / 1e6).toFixed(1)} MB unpacked`);
    return join(scratch, filename);
  });
  return packing;
}

const LOCAL_BIN = "node_modules/.bin/boltvault";
const WAYS = [
  { way: "tarball", bin: LOCAL_BIN, args: async () => [await tarball()] },
  { way: "global", bin: "bin/boltvault", args: async () => ["--global", "--prefix", ".", await tarball()] },
  { way: "git", bin: LOCAL_BIN, args: async () => [`git+${pathToFileURL(root)}`] },
];

const PAGES = readdirSync(join(root, "src/app/(dashboard)"), { recursive: true })
  .filter((file) => file.endsWith("/page.tsx") && !file.includes("["))
  .map((file) => `/${file.replace("/page.tsx", "")}`);

describe.each(WAYS)("installed by way of $way", ({ way, bin, args }) => {
  const cwd = join(scratch, way);
  const command = join(cwd, bin);
  const env = { PATH: process.env.PATH, HOME: join(scratch, `${way}-home`) };
  let installed;
  let provider;
  let server;
  let url;
  let adminKey;
  let owner;

  beforeAll(async () => {
    mkdirSync(cwd);
    await npm(cwd, "install", ...(await args()));
    installed = join(realpathSync(command), "../..");
    provider = await startProvider({ secret: SECRET });
    const settings = { ...env, PORT: "0", ALLOW_PRIVATE_UPSTREAMS: "true", PRICES_URL: "off" };
    server = await launch([command, "serve"], settings, /running at (\S+)[\s\S]*code=(\S+)/, cwd);
    url = server.match[1];
    adminKey = /ADMIN_KEY=(\w+)/.exec(readFileSync(join(env.HOME, ".boltvault/secrets.env"), "utf8"))[1];
    owner = adminClient(url, adminKey);
    await owner.addKey("openai", provider);
  });
  afterAll(async () => {
    await server?.stop("SIGKILL");
    await provider?.close();
  });

  test("holds no cache, source, test, setting or path of the machine that built it", () => {
    const files = readdirSync(installed, { recursive: true }).filter(
      (file) => !file.startsWith("node_modules") && statSync(join(installed, file)).isFile(),
    );
    const unwanted = /^(\.next\/(cache|dev)|src|tests)\/|(^|\/)\.env|\.map$/;
    expect(files.filter((file) => unwanted.test(file))).toEqual([]);
    const hasPath = (text) => text.includes(`${root}/`) || /"(appDir|root)": *"\/|git-clone/.test(text);
    expect(files.filter((file) => hasPath(readFileSync(join(installed, file), "utf8")))).toEqual([]);
  });

  // The build calls into Next.js's internals, and its own copy of Drizzle shares objects with the server's.
  test.each(["next", "drizzle-orm"])("runs the %s that it was built with", (name) => {
    const lock = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
    const { version } = lock.packages[`node_modules/${name}`];
    const require = createRequire(join(installed, "package.json"));
    expect(require("./package.json").dependencies[name]).toBe(version);
  });

  test("relays a chat, records it, and refuses the token once it is killed", async () => {
    const { chat } = gatewayClient(url);
    const token = await owner.makeToken({ budgets: [{ usd: 1, period: "total" }] });
    expect(await outcome(chat(token))).toBe("200");
    expect(provider.bill).toHaveLength(1);
    await expect.poll(() => owner.records(token), { timeout: 10_000 }).toHaveLength(1);
    await owner.admin("POST", `/tokens/${token.id}/kill`);
    expect(await outcome(chat(token))).toBe("401 token_killed");
    expect(provider.bill).toHaveLength(1);
  });

  test("serves every page to someone signed in, with its scripts, styles and fonts", async () => {
    const body = JSON.stringify({ code: server.match[2] });
    const session = await fetch(`${url}/api/session`, { method: "POST", headers: { origin: url }, body });
    const headers = { cookie: session.headers.get("set-cookie").split(";")[0] };
    const assets = new Set(["/icon.svg"]);
    expect(PAGES).toContain("/overview");
    for (const page of PAGES) {
      const response = await fetch(url + page, { headers, redirect: "manual" });
      const html = await response.text();
      expect(response.status, page).toBe(200);
      expect(html, page).toContain('href="/vault"');
      for (const [asset] of html.matchAll(/\/_next\/static\/[^"\\]+/g)) assets.add(asset);
    }
    for (const kind of [".js", ".css", ".woff2"]) expect([...assets].join()).toContain(kind);
    for (const asset of assets) expect(await outcome(fetch(url + asset)), asset).toBe("200");
    expect(await outcome(fetch(`${url}/api/trpc/workspace.get`, { headers }))).toBe("200");
  });

  test("grants nothing for the preview key that Next.js writes into a build", async () => {
    const { preview } = JSON.parse(readFileSync(join(installed, ".next/prerender-manifest.json"), "utf8"));
    const headers = { "x-prerender-revalidate": preview.previewModeId };
    const response = await fetch(`${url}/sign-in`, { headers });
    expect(response.headers.get("content-security-policy")).toContain("nonce-");
  });

  test("serves the MCP server and child tokens", async () => {
    const mcp = await connectToBoltvault(url, adminKey);
    expect(JSON.stringify(await mcp.call("list_keys"))).toContain("openai");
    await mcp.client.close();
    const { call, chat } = gatewayClient(url);
    const parent = await owner.makeToken({ delegate: true });
    const child = await (await call(parent, "/api/v1/tokens", { name: "child" })).json();
    expect(await outcome(chat(child))).toBe("200");
  });

  test("has a command that finds the server", async () => {
    const { stdout } = await run(command, ["keys", "--json"], { cwd, env });
    expect(JSON.parse(stdout).items).toMatchObject([{ provider: "openai" }]);
  });

  test("stops cleanly, having logged no error", async () => {
    expect(await server.stop()).toBe(0);
    expect(server.output()).not.toMatch(/Error|"level":"?(50|error)/);
  });
});
