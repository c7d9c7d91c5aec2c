import fc from "fast-check";
import { expect, test } from "vitest";
import { hasRedis } from "../support/services";
import { admission, freshState, NOON, recordOf, settlement, TOKEN, WORKSPACE } from "./fixtures";
import { useLedgers } from "./ledgers";

const [[, openMemory], [, openRedis] = []] = useLedgers();

const rarely = (arbitrary) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary, weight: 1 });
const id = fc.nat(24).map((number) => `req_${number}`);
const key = fc.constantFrom(WORKSPACE, TOKEN);
/** Up to amounts with more digits than Lua prints by default. */
const nanos = fc.oneof(fc.nat(3000), fc.nat(3_000_000), fc.integer({ min: 1e14, max: 1.1e14 }));

const limits = fc.record({
  rpm: rarely(fc.integer({ min: 1, max: 6 })),
  rpd: rarely(fc.integer({ min: 1, max: 12 })),
  tpm: rarely(fc.nat(2000)),
  concurrency: rarely(fc.integer({ min: 1, max: 5 })),
  budgets: fc.record({
    total: rarely(nanos),
    hour: rarely(nanos),
    day: rarely(nanos),
    week: rarely(nanos),
    month: rarely(nanos),
  }),
});

const admit = fc.record({
  do: fc.constant("admit"),
  id,
  quote: fc.record({
    tokens: fc.nat(600),
    fixed: fc.oneof(fc.nat(500), fc.nat(1_000_000)),
    perOutputToken: fc.nat(30),
    outputLimit: fc.oneof(fc.integer({ min: 10, max: 500 }), fc.integer({ min: 10, max: 128_000 })),
    canTighten: fc.boolean(),
    counted: fc.constantFrom(false, false, false, true),
    aside: fc.constantFrom(false, false, false, true),
    notes: fc.subarray(["a", "b"]),
  }),
});
const settle = fc.record({
  do: fc.constant("settle"),
  id,
  cost: fc.option(fc.oneof(fc.nat(3000), fc.nat(3000), nanos)),
  tokens: fc.nat(900),
});
const jump = fc.record({
  do: fc.constant("jump"),
  ms: fc.constantFrom(1, -900, 31_000, 61_000, -400_000, 3.6e6, 8.64e7, 6e8, 2.7e9, -2.7e9),
});
const change = fc.record({
  do: fc.constant("change"),
  key,
  change: fc.constantFrom(
    { status: "killed" },
    { status: "paused" },
    { status: "active" },
    { stamp: "first" },
    { stamp: "new" },
    { generation: 1 },
  ),
});
const renew = fc.record({ do: fc.constant("renew"), id });
const note = fc.record({ do: fc.constant("note"), name: fc.constantFrom("a", "b"), text: id });
const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const step = fc.oneof(
  weighted(20, admit),
  weighted(12, settle),
  weighted(5, jump),
  weighted(2, renew),
  weighted(1, note),
  weighted(1, change),
);

async function play(ledger, [workspaceLimits, tokenLimits], steps) {
  for (const scope of [WORKSPACE, TOKEN]) await ledger.restore(scope, freshState());
  const results = [];
  let now = NOON;
  for (const next of steps) {
    if (next.do === "jump") now += next.ms;
    if (next.do === "renew") await ledger.renew([next.id], now);
    if (next.do === "note") await ledger.writeNote(next.name, next.text, 60);
    if (next.do === "change") results.push(await ledger.change(next.key, next.change, { id: "aud" }));
    if (next.do === "admit") {
      const request = admission(next.id, tokenLimits, { ...next.quote, now });
      Object.assign(request.scopes[0], workspaceLimits);
      results.push(await ledger.admit(request));
    }
    if (next.do === "settle") {
      const record = next.cost === null ? undefined : recordOf(next.id, next.cost, next.tokens);
      results.push(await ledger.settle(settlement(next.id, 0, { now, record })));
    }
  }
  return {
    results,
    states: await ledger.read([WORKSPACE, TOKEN], now),
    overdue: (await ledger.overdue(now)).sort((a, b) => a.record.id.localeCompare(b.record.id)),
    queue: (await ledger.peek()).entries,
  };
}

test.skipIf(!hasRedis)(
  "Lua and TypeScript agree on any run of admits, settles, kills and clock jumps",
  async () => {
    const outcomes = new Set();
    const steps = fc.array(step, { minLength: 10, maxLength: 50, size: "max" });
    const property = fc.asyncProperty(fc.tuple(limits, limits), steps, async (...run) => {
      const expected = await play(await openMemory(), ...run);
      expect(await play(await openRedis(), ...run)).toEqual(expected);
      for (const { outcome, limit } of expected.results) if (outcome) outcomes.add(limit ?? outcome);
    });
    await fc.assert(property, { seed: 11, numRuns: 250 });
    expect([...outcomes].sort().join(" ")).toBe(
      "admitted busy changed concurrency exhausted rpd rpm tighten tpm",
    );
  },
);
