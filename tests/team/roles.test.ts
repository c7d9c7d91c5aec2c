import { beforeAll, describe, expect, test } from "vitest";
import { MANAGEMENT_TOOLS } from "../../src/api/mcp/management-tools";
import { REST_ROUTES } from "../../src/api/rest-routes";
import { connectToBoltvault } from "../support/mcp-client";
import { addMember } from "../support/team";
import { outcome, useWorkspace } from "../support/world";

/** Written apart from the product's table: the first line that matches says who may. */
const EXPECTED = [
  [/^(rotation\.|workspaces\.create)/, "owner"],
  [/^invites\./, "owner admin"],
  [/^(managementKeys\.|members\.(me|leave|rotateKey))/, "owner admin member viewer"],
  [/^(audit\.|usage\.overview|prices\.unpriced|webhooks\.(list|get|deliveries))/, "owner admin viewer"],
  [/\.(list|get|active|descendants|models|series|health|explain|search)$/, "owner admin member viewer"],
  [/^reviews\./, "owner admin member viewer"],
  [/^agents\./, "owner admin member"],
  [/^blueprints\.(versions|export|check)/, "owner admin member viewer"],
  [/^blueprints\./, "owner admin member"],
  [/^tokens\./, "owner admin member"],
  [/./, "owner admin"],
];
const allows = (role, procedure) =>
  EXPECTED.find(([pattern]) => pattern.test(procedure))[1]
    .split(" ")
    .includes(role);

const world = useWorkspace();

describe.each(["owner", "admin", "member", "viewer"])("an invited %s", (role) => {
  let person;
  let managementKey;
  beforeAll(async () => {
    person = await addMember(world.url, world, role);
    managementKey = (await person.admin("POST", "/management-keys", { name: "script" })).key;
  });

  // The role is checked before the input, so an unknown field shows that a call got past it, and changes nothing.
  const DOORS = {
    tRPC: ({ procedure, type }) => {
      const [url, input] = [`${world.url}/api/trpc/${procedure}`, '{"probe":1}'];
      const headers = { cookie: person.cookie, "content-type": "application/json" };
      return type === "query"
        ? fetch(`${url}?${new URLSearchParams({ input })}`, { headers })
        : fetch(url, { method: "POST", headers, body: input });
    },
    REST: ({ method, path }) =>
      world.call({ token: managementKey }, `/api/admin${path.replace(/\{\w+\}/g, "x")}?probe=1`, undefined, {
        method,
      }),
  };

  test.each(Object.keys(DOORS))(
    "reaches the procedures of their role over %s, and no others",
    async (door) => {
      const seen = await Promise.all(
        REST_ROUTES.map(async (route) => {
          const reply = await DOORS[door](route);
          await reply.arrayBuffer();
          return `${route.procedure} ${reply.status}`;
        }),
      );
      expect(seen).toEqual(
        REST_ROUTES.map(({ procedure }) => `${procedure} ${allows(role, procedure) ? 400 : 403}`),
      );
    },
  );

  test("has the tools of their role over MCP, and no others", async () => {
    const { call } = await connectToBoltvault(world.url, managementKey);
    for (const [procedure, { name }] of Object.entries(MANAGEMENT_TOOLS)) {
      const result = await call(name, { probe: 1 }).then(
        ({ text }) => text,
        ({ message }) => message,
      );
      expect(result, name).toMatch(allows(role, procedure) ? /probe/ : /not found/);
    }
  });

  test("is held to their role on the routes that are not procedures", async () => {
    expect(await outcome(person.send("GET", "/metrics"))).toBe(role === "member" ? "403 forbidden" : "200");
    const token = await (role === "viewer" ? world : person).makeToken();
    const chat = { model: "gpt-4o-mini", messages: [{ role: "user", content: "Hi" }] };
    const played = world.call({ token: person.key }, `/api/playground?id=${token.id}`, chat);
    expect(await outcome(played)).toBe(role === "viewer" ? "403 forbidden" : "200");
  });
});
