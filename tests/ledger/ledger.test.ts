import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { LEASE_MS } from "../../src/ledger/ledger";
import { admission, freshState, NOON, recordOf, settlement, TOKEN, WORKSPACE } from "./fixtures";
import { useLedgers } from "./ledgers";

const HOUR = 3_600_000;

describe.each(useLedgers())("the %s ledger", (_, openEmpty) => {
  let ledger;
  const reset = async () => {
    ledger = await openEmpty();
    for (const key of [WORKSPACE, TOKEN]) await ledger.restore(key, freshState());
  };
  const token = async (now = NOON) => (await ledger.read([TOKEN], now))[0];
  const outcome = async (...args) => (await ledger.admit(admission(...args))).outcome;
  const queued = async () => (await ledger.peek()).entries;
  beforeEach(reset);

  test("a hold is swapped for the true cost on every scope", async () => {
    expect(await ledger.admit(admission("a"))).toMatchObject({
      outcome: "admitted",
      hold: 100,
      outputLimit: 100,
    });
    expect(await token()).toMatchObject({ held: 100, open: 1 });
    const states = await ledger.settle(settlement("a", 40));
    expect(states).toMatchObject(Array(2).fill({ held: 0, open: 0, spent: { total: 40, day: 40 } }));
    expect(await queued()).toEqual([{ type: "request", record: recordOf("a", 40) }]);
  });

  test("a resent admit or settle counts once, in whatever order it lands", async () => {
    const first = await ledger.admit(admission("a", { rpm: 1 }));
    expect(await ledger.admit(admission("a", { rpm: 1 }))).toEqual(first);
    await ledger.settle(settlement("a", 40));
    await ledger.settle(settlement("a", 40));
    expect(await outcome("a")).toBe("changed");
    expect(await token()).toMatchObject({ held: 0, minuteRequests: 1, spent: { total: 40 } });
    expect(await queued()).toHaveLength(1);
  });

  test("an admit that lands after its release places no hold", async () => {
    await ledger.settle(settlement("a", 0, { record: undefined }));
    expect(await outcome("a")).toBe("changed");
    expect(await queued()).toEqual([]);
  });

  test("calls that arrive together take effect one after the other", async () => {
    const ids = Array.from({ length: 250 }, (_, index) => `r${index % 240}`);
    const outcomes = await Promise.all(ids.map((id) => outcome(id, { budgets: { total: 12_000 } })));
    const [one, other, ...rest] = new Set(ids.filter((_, index) => outcomes[index] === "admitted"));
    expect(rest).toHaveLength(118);
    await Promise.all([one, other, one].map((id) => ledger.settle(settlement(id, 40))));
    expect(await token()).toMatchObject({ open: 118, held: 11_800, spent: { total: 80 } });
    expect(await queued()).toHaveLength(2);
  });

  test("a refusal by one scope uses up nothing of another", async () => {
    expect(await outcome("a", { budgets: { total: 9 } })).toBe("exhausted");
    expect(await outcome("b", { tpm: 5 }, { tokens: 6 })).toBe("limited");
    expect(await ledger.read([WORKSPACE, TOKEN], NOON)).toEqual([freshState(), freshState()]);
  });

  test.each([
    ["what was asked, when it is small", 1000, 100, 100],
    ["a quarter of what is free", 200_000, 128_000, 50_000],
    ["16,384 at the least", 40_000, 128_000, 16_384],
    ["what is left, when that is less", 5000, 128_000, 5000],
  ])("grants %s", async (_, total, outputLimit, granted) => {
    expect(await ledger.admit(admission("a", { budgets: { total } }, { outputLimit }))).toMatchObject({
      outputLimit: granted,
      hold: granted,
    });
  });

  test("tells a budget that is held from one that is spent, and asks for a closer bound first", async () => {
    const limits = { budgets: { total: 150 } };
    await outcome("a", limits);
    expect(await outcome("b", limits, { canTighten: true })).toBe("tighten");
    expect(await outcome("b", limits)).toBe("busy");
    await ledger.settle(settlement("a", 145));
    expect(await outcome("b", limits, { canTighten: true })).toBe("exhausted");
  });

  test("windows reset by the clock, and a lagging clock cannot reset one again", async () => {
    const limits = { budgets: { day: 100 } };
    const midnight = NOON + 12 * HOUR;
    await ledger.settle(settlement("a", 100));
    expect(await outcome("b", limits, { now: midnight - 1 })).toBe("exhausted");
    expect(await outcome("b", limits, { now: midnight })).toBe("admitted");
    await ledger.settle(settlement("b", 100, { now: midnight - 500 }));
    expect((await token(midnight + 1)).spent).toEqual({
      total: 200,
      hour: 100,
      day: 100,
      week: 200,
      month: 200,
    });
  });

  test("a clock that was a year ahead does not freeze the windows", async () => {
    await outcome("a", {}, { now: NOON + 8760 * HOUR });
    await outcome("b");
    expect(await outcome("c", { rpm: 1 }, { now: NOON + 60_000 })).toBe("admitted");
  });

  test("a stale stamp, a pause and an old generation are all reported as a change", async () => {
    expect(await outcome("a", { stamp: "older" })).toBe("changed");
    await ledger.change(TOKEN, { status: "paused" });
    expect(await outcome("a")).toBe("changed");
    await ledger.change(TOKEN, { status: "active" });
    await ledger.change(WORKSPACE, { generation: 2 });
    await ledger.change(WORKSPACE, { generation: 1 });
    expect(await outcome("a", {}, { generation: 1 })).toBe("changed");
    expect(await outcome("a", {}, { generation: 2 })).toBe("admitted");
  });

  test("nothing revives a killed token, and its open request is still charged", async () => {
    await outcome("a");
    expect(await ledger.change(TOKEN, { status: "killed" }, { id: "aud" })).toBe("changed");
    expect(await ledger.change(TOKEN, { status: "active" }, { id: "other" })).toBe("killed");
    await ledger.restore(TOKEN, freshState());
    await ledger.settle(settlement("a", 40));
    expect(await token()).toMatchObject({ status: "killed", spent: { total: 40 } });
    expect((await queued()).map(({ type }) => type)).toEqual(["change", "request"]);
  });

  test("a scope that it lacks is neither admitted, settled nor changed", async () => {
    expect(await outcome("a", { key: "ws/other" })).toBe("changed");
    expect(await ledger.settle(settlement("a", 1, { scopes: [WORKSPACE, "ws/other"] }))).toBeUndefined();
    expect(await ledger.change("ws/other", { status: "killed" })).toBe("unknown");
    expect(await queued()).toEqual([]);
  });

  test("a hold is overdue once its lease has run out unrenewed", async () => {
    for (const id of ["a", "b", "c"]) await outcome(id);
    await ledger.settle(settlement("c", 1));
    await ledger.renew(["b", "c"], NOON + 1000);
    expect(await ledger.overdue(NOON + LEASE_MS - 1)).toEqual([]);
    expect(await ledger.overdue(NOON + LEASE_MS)).toEqual([
      { id: "a", scopes: [WORKSPACE, TOKEN], hold: 100, outputLimit: 100, record: recordOf("a") },
    ]);
  });

  test("a later attempt is held again, but not counted again against the rates", async () => {
    const limits = { rpm: 1, rpd: 1 };
    await ledger.admit(admission("a", limits));
    const again = await ledger.admit(admission("a.2", limits, { counted: true }));
    expect(again).toMatchObject({
      outcome: "admitted",
      states: [{}, { minuteRequests: 1, dayRequests: 1, held: 200 }],
    });
  });

  test("an admit brings back the notes that it names", async () => {
    await ledger.writeNote("health", '{"a":1}\n', 60);
    const asked = [["none", "health"], [], ["health"]];
    const admissions = await Promise.all(
      asked.map((notes, at) => ledger.admit(admission(`r${at}`, {}, { notes }))),
    );
    expect(admissions.map(({ notes }) => notes)).toEqual([[undefined, '{"a":1}\n'], [], ['{"a":1}\n']]);
    expect(await ledger.readNotes(["health", "none"])).toEqual(['{"a":1}\n', undefined]);
  });

  test("entries stay queued, oldest first, until they are acknowledged", async () => {
    await Promise.all(["a", "b"].map((id) => ledger.settle(settlement(id, 1))));
    const page = await ledger.peek();
    expect(page.entries.map(({ record }) => record.id)).toEqual(["a", "b"]);
    expect(await ledger.peek()).toEqual(page);
    await ledger.settle(settlement("c", 1));
    await ledger.acknowledge(page.ids);
    expect((await queued()).map(({ record }) => record.id)).toEqual(["c"]);
  });

  test("spent plus held never passes the budget, whatever the order of admits and settles", async () => {
    const step = fc.record({
      fixed: fc.nat(300_000),
      perOutputToken: fc.nat(40),
      outputLimit: fc.integer({ min: 10, max: 128_000 }),
      settles: fc.option(fc.double({ min: 0, max: 1, noNaN: true })),
    });
    const property = fc.asyncProperty(
      fc.nat(3_000_000),
      fc.array(step, { maxLength: 20 }),
      async (total, steps) => {
        await reset();
        const open = [];
        for (const [index, { settles, ...quote }] of steps.entries()) {
          const admitted = await ledger.admit(admission(`r${index}`, { budgets: { total } }, quote));
          if (admitted.outcome === "admitted") {
            expect(admitted.outputLimit).toSatisfy(
              (granted) => granted >= 10 && granted <= quote.outputLimit,
            );
            open.push({ id: `r${index}`, hold: admitted.hold });
          }
          const closing = settles === null ? undefined : open.shift();
          if (closing) await ledger.settle(settlement(closing.id, Math.floor(closing.hold * settles)));
          const { held, spent } = await token();
          expect(held).toBe(open.reduce((sum, { hold }) => sum + hold, 0));
          expect(spent.total + held).toBeLessThanOrEqual(total);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });
});
