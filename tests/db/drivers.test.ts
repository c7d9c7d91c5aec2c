import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eq, sql } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { openEmbedded } from "../../src/db/embedded";
import { migrate } from "../../src/db/migrate";
import { openNeon } from "../../src/db/neon";
import { isOutage } from "../../src/db/outage";
import { openPostgres } from "../../src/db/postgres";
import { saveRequests } from "../../src/db/save-requests";
import { requests, usageHours, workspaces } from "../../src/db/schema";
import { insertWorkspace } from "../../src/db/workspaces";
import { rebuildScope } from "../../src/ledger/rebuild";
import { root, scratchFolder } from "../support/instance";
import { startNeonRelay } from "../support/relays";
import { hasPostgres, startPostgres } from "../support/services";

const MIGRATIONS = join(root, "drizzle");
const scratch = scratchFolder();
let postgres;
let relay;

beforeAll(async () => {
  if (!hasPostgres) return;
  postgres = await startPostgres();
  relay = await startNeonRelay(postgres.port);
});
afterAll(async () => {
  await Promise.all([relay?.close(), postgres?.close()]);
  rmSync(scratch, { recursive: true });
});

const POOLED = [
  ["pg", async () => openPostgres(await postgres.newDatabase(), 10_000)],
  ["Neon", async () => openNeon(await postgres.newDatabase(), 10_000, relay.url)],
];
const embedded = () => {
  cpSync(inject("emptyDatabase"), join(scratch, "postgres"), { recursive: true });
  return openEmbedded(scratch);
};

const record = (id, endedAt, costNanos) => ({
  id,
  workspaceId: "ws_a",
  tokenId: "tok_a",
  keyId: "key_a",
  provider: "openai",
  model: `m'"\\ 🙂`,
  path: "/v1/chat/completions",
  stream: false,
  status: 200,
  error: null,
  inputTokens: 3e9,
  cacheReadTokens: 0,
  cacheWriteTokens: 0,
  outputTokens: 1,
  reasoningTokens: 0,
  costNanos,
  cacheSavedNanos: 0,
  estimated: false,
  warnings: ["dropped:seed"],
  ip: null,
  client: null,
  firstTokenMs: null,
  durationMs: 5,
  endedAt,
});

describe.each([["PGlite", embedded], ...(hasPostgres ? POOLED : [])])("on %s", (name, open) => {
  let db;
  let close;
  beforeAll(async () => {
    ({ db, close } = await open());
  });
  afterAll(() => close());

  test("migrations that start together are applied once", async () => {
    await Promise.all([1, 2, 3].map(() => migrate(db, MIGRATIONS)));
    await Promise.all([1, 2].map(() => insertWorkspace(db, "ws_a", "A")));
    expect(await db.select().from(workspaces)).toMatchObject([{ id: "ws_a", limits: { rpm: 200 } }]);
  });

  test("a record comes back as it went in, and is totalled once however often it arrives", async () => {
    const first = record("req_1", "2030-06-11T23:59:59.999Z", 2 ** 50 + 1);
    const rest = [
      record("req_2", "2030-06-12T00:00:00.000Z", 7),
      record("req_3", "2030-06-12T00:30:00.000Z", null),
    ];
    await Promise.all([saveRequests(db, [first, ...rest]), saveRequests(db, [...rest, first, first])]);
    const [saved] = await db.select().from(requests).where(eq(requests.id, "req_1"));
    expect(saved).toMatchObject({ ...first, endedAt: new Date(first.endedAt) });
    expect(await db.select().from(usageHours).orderBy(usageHours.hour)).toMatchObject([
      { requests: 1, unpriced: 0 },
      { requests: 2, unpriced: 1, costNanos: 7, inputTokens: 6e9 },
    ]);
  });

  test("a scope is rebuilt from the totals of each period", async () => {
    expect(await rebuildScope(db, "ws_a/ws_a", Date.parse("2030-06-12T05:00Z"))).toMatchObject({
      dayRequests: 2,
      spent: { total: 2 ** 50 + 8, month: 2 ** 50 + 8, week: 2 ** 50 + 8, day: 7, hour: 0 },
    });
    expect(await rebuildScope(db, "ws_a/tok_missing", Date.now())).toBeUndefined();
  });

  test("a transaction that throws changes nothing, and a faulty query is not taken for an outage", async () => {
    const failed = db.transaction(async (tx) => {
      await insertWorkspace(tx, "ws_b", "B");
      await tx.execute(sql`select 1 / 0`);
    });
    expect(isOutage(await failed.catch((error) => error))).toBe(false);
    expect(await db.select().from(workspaces)).toHaveLength(1);
  });

  if (name !== "PGlite")
    test("a connection that dies in a transaction is an outage, and is not used again", async () => {
      for (let count = 0; count < 12; count++) {
        const failed = db.transaction((tx) => tx.execute(sql`select pg_terminate_backend(pg_backend_pid())`));
        expect(isOutage(await failed.catch((error) => error))).toBe(true);
      }
      expect(await db.select().from(workspaces)).toHaveLength(1);
    });

  test("a migration applies whole or not at all, and an older release refuses a newer database", async () => {
    const newer = join(scratch, name);
    cpSync(MIGRATIONS, newer, { recursive: true });
    const journal = JSON.parse(readFileSync(join(newer, "meta/_journal.json"), "utf8"));
    journal.entries.push({ tag: "next", when: 4e12 });
    writeFileSync(join(newer, "meta/_journal.json"), JSON.stringify(journal));

    writeFileSync(join(newer, "next.sql"), "create table later (id text);");
    appendFileSync(join(newer, "next.sql"), "--> statement-breakpoint\nselect 1 / 0;");
    await expect(migrate(db, newer)).rejects.toThrow();
    writeFileSync(join(newer, "next.sql"), "create table later (id text);");
    await migrate(db, newer);
    await expect(migrate(db, MIGRATIONS)).rejects.toThrow(/newer Boltvault/);
  });
});
