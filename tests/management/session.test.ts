import { expect, test } from "vitest";
import { awayFromMinuteEnd, outcome, useWorld } from "../support/world";

const world = useWorld();
const signIn = (body, headers) =>
  fetch(`${world.url}/api/session`, { method: "POST", headers, body: JSON.stringify(body) });
const cookieOf = (response) => response.headers.get("set-cookie").split(";")[0];
const makeToken = (headers) =>
  fetch(`${world.url}/api/trpc/tokens.create`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: '{"name":"from the dashboard"}',
  }).then(({ status }) => status);

test("the session cookie is HttpOnly and SameSite, and Secure over HTTPS", async () => {
  const cookie = (await signIn({ key: world.adminKey })).headers.get("set-cookie");
  expect(cookie).toMatch(/HttpOnly; SameSite=Lax$/);
  expect(cookie).not.toContain(world.adminKey);
  const secure = await signIn({ key: world.adminKey }, { origin: world.url.replace("http", "https") });
  expect(secure.headers.get("set-cookie")).toMatch(/; Secure$/);
});

test("a write needs a genuine cookie and must come from the dashboard's own origin", async () => {
  const cookie = cookieOf(await signIn({ key: world.adminKey }));
  expect(await makeToken({ cookie, origin: world.url })).toBe(200);
  expect(await makeToken({ origin: world.url })).toBe(401);
  expect(await makeToken({ cookie: `${cookie.slice(0, -4)}AAAA` })).toBe(401);
  for (const from of [
    { origin: "https://example.com" },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
  ]) {
    expect(await makeToken({ cookie, ...from })).toBe(403);
    const killAll = fetch(`${world.url}/api/admin/kill-all`, {
      method: "POST",
      headers: { cookie, ...from },
    });
    expect(await outcome(killAll)).toBe("403 forbidden");
  }
  const byLink = await fetch(`${world.url}/api/trpc/workspace.killAll`, { headers: { cookie } });
  expect(byLink.status).toBe(405);
});

test("after ten wrong keys even the right one has to wait, at that door alone", async () => {
  await awayFromMinuteEnd();
  for (let guess = 0; guess < 10; guess++) {
    expect(await outcome(signIn({ key: `guess-${guess}` }))).toBe("401 unauthorized");
  }
  const blocked = await signIn({ key: world.adminKey });
  expect(await outcome(blocked)).toBe("429 rate_limited");
  expect(Number(blocked.headers.get("retry-after"))).toBeGreaterThan(0);
  expect(await outcome(world.send("GET", "/tokens"))).toBe("200");

  for (let guess = 0; guess < 10; guess++) await world.call({ token: `guess-${guess}` }, "/api/admin/tokens");
  expect(await outcome(world.send("GET", "/tokens"))).toBe("429 rate_limited");
});

test("pages carry a fresh nonce on every script, and the usual security headers", async () => {
  const nonces = new Set();
  for (const path of ["/", "/sign-in", "/no-such-page"]) {
    const response = await fetch(world.url + path);
    const policy = response.headers.get("content-security-policy");
    const [, nonce] = /script-src 'nonce-(\S+)' 'strict-dynamic';.*frame-ancestors 'none'/.exec(policy);
    nonces.add(nonce);
    const scripts = (await response.text()).match(/<script[^>]*>/g);
    expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "x-frame-options": "DENY",
      "x-content-type-options": "nosniff",
    });
  }
  expect(nonces.size).toBe(3);
});
