import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { adminClient } from "../support/admin";
import { chromiumPath } from "../support/browser";
import { newKeyPair, REPORT_CLERK_LOADS, startClerk } from "../support/clerk";
import { startInstance } from "../support/instance";
import { startRouteHandlers } from "../support/route-handlers";
import { hasStores, startStores } from "../support/stores";
import { join } from "../support/team";
import { errorMessage, gatewayClient, outcome } from "../support/world";
import { inBrowser, visit } from "./pages";

const APP_URL = "https://vault.example.com";

describe.skipIf(!hasStores)("Clerk", () => {
  let stores;
  let clerk;
  const servers = {};
  beforeAll(async () => {
    [stores, clerk] = await Promise.all([startStores(), startClerk("@example.com, Guest@Example.org")]);
    const env = { ...clerk.env, ...REPORT_CLERK_LOADS };
    await Promise.all([
      startInstance({ ...stores.selfHosted, ...env }).then((server) => {
        servers["npm start"] = server;
      }),
      // As if deployed again with a shorter list, and with a public address.
      startRouteHandlers({
        ...stores.hosted,
        ...env,
        ALLOWED_EMAILS: "@example.com",
        NEXT_PUBLIC_APP_URL: APP_URL,
      }).then((server) => {
        servers["next start"] = server;
      }),
    ]);
  });
  afterAll(async () => {
    await Promise.all(Object.values(servers).map((server) => server.stop("SIGKILL")));
    await Promise.all([stores?.close(), clerk?.close()]);
  });
  const signIn = (host, userId, options) =>
    clerk.signIn(servers[host].url, userId, { azp: APP_URL, ...options });

  describe.each(["npm start", "next start"])("under %s", (host) => {
    const newcomer = (addresses, account) => signIn(host, clerk.signUp(addresses, account));
    const reading = (client) => outcome(client.send("GET", "/workspace"));

    test("two people and the admin key have three workspaces, and a person keeps theirs", async () => {
      const ada = clerk.signUp("ada@example.com");
      const callers = [await signIn(host, ada), await newcomer("bob@example.com"), servers[host]];
      const ids = await Promise.all(callers.map(async ({ admin }) => (await admin("GET", "/workspace")).id));
      expect(new Set(ids).size).toBe(3);
      const again = await signIn(host, ada, { sid: "sess_other" });
      expect(await again.admin("GET", "/workspace")).toMatchObject({ id: ids[0], limits: { rpm: 200 } });
      expect(clerk.lookups.filter((id) => id === ada)).toHaveLength(1);
    });

    test("the audit trail names a person by their allowed address, the primary one first", async () => {
      for (const addresses of [
        ["Cy@EXAMPLE.com", "other@example.com"],
        ["cy@elsewhere.test", "Cy@EXAMPLE.com"],
      ]) {
        const cy = await newcomer(addresses);
        await cy.makeToken();
        expect((await cy.admin("GET", "/audit")).items).toMatchObject([{ actor: "Cy@EXAMPLE.com" }]);
      }
    });

    test("a token that is expired, signed by another key or malformed signs nobody in", async () => {
      const id = clerk.signUp("dee@example.com");
      for (const fault of [{ age: 700 }, { key: newKeyPair().privateKey }]) {
        const dee = await signIn(host, id, fault);
        expect(await reading(dee)).toBe("401 unauthorized");
        expect((await visit(`${servers[host].url}/tokens`, dee.cookie)).path).toBe("/sign-in");
      }
      expect(await reading(adminClient(servers[host].url, "a.b.c"))).toBe("401 unauthorized");
      expect(clerk.lookups).not.toContain(id);
    });

    test("the headers by which the middleware vouches for a session are not taken from a client", async () => {
      const token = await clerk.sessionToken(clerk.signUp("dee@example.com"), {
        key: newKeyPair().privateKey,
      });
      const headers = { "x-clerk-auth-status": "signed-in", "x-clerk-auth-token": token };
      expect(await outcome(fetch(`${servers[host].url}/api/admin/tokens`, { headers }))).toBe(
        "401 unauthorized",
      );
    });

    test.each([
      ["is not on the list", "eve@example.net", {}, /eve@example.net is not allowed.*ALLOWED_EMAILS/],
      ["has not verified their address", "?eve@example.com", {}, /no verified email address/],
      ["has verified only another address", ["?eve@example.com", "eve@example.net"], {}, /not allowed/],
      ["was banned", "eve@example.com", { banned: true }, /was closed/],
      ["was deleted", "eve@example.com", { status: 404 }, /was closed/],
    ])("someone who %s is told why, and gets no workspace", async (_, addresses, account, reason) => {
      const id = clerk.signUp(addresses, account);
      const eve = await signIn(host, id);
      expect(await reading(eve)).toBe("403 forbidden");
      expect(await errorMessage(eve.send("POST", "/kill-all"))).toMatch(reason);
      const { text } = await visit(`${servers[host].url}/tokens`, eve.cookie);
      expect(text).toMatch(reason);
      expect(text).toContain("Sign out");
      expect(await stores.postgres.query(`select from workspaces where id like '%${id}'`)).toEqual([]);
    });

    test("nobody is let in on an address that Clerk fails to confirm", async () => {
      expect(await reading(await newcomer("fay@example.com", { status: 500 }))).toBe("503 store_unavailable");
    });

    test("Clerk's cookie opens the dashboard, and writes only from its own origin", async () => {
      const { url } = servers[host];
      const { cookie } = await newcomer("gus@example.com");
      expect(await visit(`${url}/sign-in`, cookie)).toMatchObject({ status: 200, path: "/overview" });
      const write = (from) =>
        fetch(`${url}/api/trpc/tokens.create`, {
          method: "POST",
          headers: { cookie, "content-type": "application/json", ...from },
          body: '{"name":"from the dashboard"}',
        }).then(({ status }) => status);
      expect(await write({ origin: url })).toBe(200);
      expect((await visit(`${url}/sign-in`, cookie)).path).toBe("/tokens");
      expect(await write({ origin: "https://example.net" })).toBe(403);
      expect(await write({ "sec-fetch-site": "same-site" })).toBe(403);
      // Clerk passes over a scheme in lower case, and reads the cookie.
      expect(await write({ origin: "https://example.net", authorization: "bearer x" })).toBe(403);
      expect(servers[host].output()).toContain("Loaded Clerk");
    });
  });

  test("with a public address set, a token that was issued to another origin is refused", async () => {
    const hal = await signIn("next start", clerk.signUp("hal@example.com"), { azp: "https://b.example.com" });
    expect(await outcome(hal.send("GET", "/tokens"))).toBe("401 unauthorized");
  });

  test("an invitation needs an allowed sign-in, and a removal on one instance ends it on the other", async () => {
    const owner = servers["npm start"];
    const { url } = servers["next start"];
    const { code } = await owner.admin("POST", "/invites", { name: "Kim", role: "admin" });
    const outsider = await signIn("next start", clerk.signUp("kim@elsewhere.test"));
    const kim = await signIn("next start", clerk.signUp("kim@example.com"));
    expect(await outcome(join(url, code))).toBe("401 unauthorized");
    expect(await outcome(join(url, code, { cookie: outsider.cookie }))).toBe("403 forbidden");
    const { workspaceId, key } = await (await join(url, code, { cookie: kim.cookie })).json();
    expect(key).toBeNull();

    const there = adminClient(url, kim.token, { "x-boltvault-workspace": workspaceId });
    const token = await there.makeToken();
    expect((await owner.admin("GET", "/audit?limit=1")).items).toMatchObject([
      { actor: "kim@example.com", memberName: "Kim" },
    ]);
    const { client } = stores.redis;
    const [note] = await client.keys(`*seat:${workspaceId}/*`);
    await client.set(note, (await client.get(note)).replace('"admin"', '"owner"'));
    expect(await outcome(there.send("GET", "/rotation")), "a role forged in Redis").toBe("403 forbidden");

    await owner.admin("DELETE", `/members/${token.memberId}`);
    expect(await outcome(there.send("GET", "/tokens"))).toBe("401 unauthorized");
    expect(await outcome(gatewayClient(url).call(token, "/api/v1/budget"))).toBe("401 token_killed");
    expect(await outcome(kim.send("GET", "/tokens")), "their own workspace").toBe("200");
  });

  test("a management key stops when its maker is taken off the list", async () => {
    const guest = await signIn("npm start", clerk.signUp("guest@example.org"));
    const { key } = await guest.admin("POST", "/management-keys", { name: "script" });
    const using = (host) => outcome(adminClient(servers[host].url, key).send("GET", "/tokens"));
    expect(await using("npm start")).toBe("200");
    expect(await using("next start")).toBe("403 forbidden");
  });

  test.skipIf(!chromiumPath)(
    "the browser asks for Clerk's scripts at the host that the key names",
    async () => {
      const { url } = servers["next start"];
      const { cookie } = await signIn("next start", clerk.signUp("ida@example.com"));
      const seen = await inBrowser(url, cookie, async (page) => {
        await page.goto("/tokens");
        await page.getByRole("button", { name: "Sign out" }).click();
        await page.getByText("you are still signed in").waitFor();
        await page.context().clearCookies();
        await page.goto("/sign-in");
        await page.getByText("Use the admin key").click();
        await page.getByLabel("Admin key").fill(servers["next start"].adminKey);
        await page.getByRole("button", { name: "Sign in" }).click();
        await page.waitForURL("**/tokens");
      });
      expect(seen).toEqual({ loadedClerk: true, elsewhere: ["clerk.boltvault.invalid"] });
    },
  );

  test("a person can kill while Postgres is down, on an instance that has never seen them", async () => {
    const id = clerk.signUp("jo@example.com");
    const token = await (await signIn("npm start", id)).makeToken();
    const owner = servers["npm start"];
    const { code } = await owner.admin("POST", "/invites", { name: "Jo", role: "admin" });
    const { token: session, cookie } = await signIn("npm start", id);
    const { workspaceId } = await (await join(owner.url, code, { cookie })).json();
    const invited = (host) =>
      adminClient(servers[host].url, session, { "x-boltvault-workspace": workspaceId });
    await invited("npm start").admin("GET", "/me");
    const owners = await owner.makeToken();
    await stores.postgres.stop();
    expect(await invited("next start").admin("POST", `/tokens/${owners.id}/kill`)).toMatchObject({
      status: "killed",
    });
    const jo = await signIn("next start", id);
    const { url } = servers["next start"];
    expect((await visit(`${url}/sign-in`, jo.cookie)).text).toContain("Kill everything");
    expect(await jo.admin("POST", `/tokens/${token.id}/kill`)).toMatchObject({ status: "killed" });
    expect(await outcome(jo.send("POST", "/kill-all"))).toBe("200");
    await stores.postgres.start();
    expect(await outcome(gatewayClient(url).call(token, "/api/v1/budget"))).toBe("401 token_killed");
  });
});
