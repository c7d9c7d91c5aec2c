import { describe, expect, test } from "vitest";
import { clientAddress, inNetworks, parseNetwork } from "../../src/addresses";
import { outcome, useWorld } from "../support/world";

const forged = {
  "x-forwarded-for": "203.0.113.7",
  "x-real-ip": "203.0.113.7",
  "x-vercel-forwarded-for": "203.0.113.7",
};

describe("with no trusted proxy", () => {
  const world = useWorld();

  test.each(["/api/admin/tokens/%ff", "/api/v1/tokens/%", "/tokens/%E9"])(
    "the malformed path %s is a 400",
    async (path) => {
      expect(await outcome(fetch(world.url + path))).toBe("400 invalid_request");
    },
  );

  test("the socket's address decides, and forwarding headers do nothing", async () => {
    const elsewhere = await world.makeToken({ ips: ["203.0.113.7", "2001:db8::/32"] });
    const headers = { ...forged, "x-boltvault-address": "203.0.113.7" };
    expect(await outcome(world.chat(elsewhere, {}, { headers }))).toBe("403 ip_not_allowed");
    const here = await world.makeToken({ ips: ["127.0.0.0/8"] });
    expect(await outcome(world.chat(here, {}, { headers }))).toBe("200");
    expect((await world.records(here))[0].ip).toBe("127.0.0.1");
  });
});

describe("behind a trusted proxy", () => {
  const world = useWorld({ TRUSTED_PROXIES: "127.0.0.1, 10.0.0.0/8" });

  test.each([
    ["203.0.113.7", "200"],
    ["::ffff:203.0.113.7", "200"],
    ["2001:db8::5, 10.1.1.1", "200"],
    ["203.0.113.7, 198.51.100.1", "403 ip_not_allowed"],
    ["203.0.113.7, nonsense", "403 ip_not_allowed"],
  ])("x-forwarded-for: %s gives %s", async (chain, expected) => {
    const token = await world.makeToken({ ips: ["203.0.113.7", "2001:db8::/32"] });
    expect(await outcome(world.chat(token, {}, { headers: { "x-forwarded-for": chain } }))).toBe(expected);
  });
});

test.each([
  ["10.0.0.0/8", "::ffff:10.9.9.9", true],
  ["::ffff:10.0.0.0/104", "10.9.9.9", true],
  ["10.0.0.0/8", "11.0.0.0", false],
  ["::/0", "10.0.0.1", false],
  ["0.0.0.0/0", undefined, false],
])("%s holds %s: %s", (range, address, expected) => {
  expect(inNetworks(address, [parseNetwork(range)])).toBe(expected);
});

test.each(["10.0.0.0/33", "127.1", "010.0.0.1", "example.com", "10.0.0.0/", "::1/129"])(
  "%s is no range",
  (text) => {
    expect(parseNetwork(text)).toBeUndefined();
  },
);

test("a port that a proxy adds is not part of the address", () => {
  const trusted = [parseNetwork("::1")];
  expect(clientAddress("::1", "203.0.113.7:4711", trusted)).toBe("203.0.113.7");
  expect(clientAddress("::1", "[2001:db8::1]:4711", trusted)).toBe("2001:db8::1");
});
