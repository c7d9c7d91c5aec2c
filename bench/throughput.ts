import { setTimeout as sleep } from "node:timers/promises";
import { drive, median } from "./support/drive";
import { LOADS } from "./support/loads";
import { withRig } from "./support/rig";
import { table } from "./support/table";

const ROUNDS = 9;
const LATENCY_ROUNDS = 5;
const SECONDS = 2;
/** On two cores the compiler takes about this long to catch up, for the peer as for us. */
const WARM_UP_SECONDS = 8;
/** Long enough for the last drain. */
const REST_MS = 700;

await withRig(async (rig) => {
  const [peer, ours, embedded] = [await rig.peer(), await rig.ours(), await rig.embedded()];
  const sent = new Map([ours, embedded].map((gateway) => [gateway, 0]));
  /** Rests afterwards, so that no gateway's backlog runs in another's turn. */
  const ourRun = async (gateway, body, options) => {
    const result = await drive(gateway.target, body, options);
    sent.set(gateway, sent.get(gateway) + result.count);
    await sleep(REST_MS);
    return result;
  };

  const throughput = [];
  const latency = [];
  for (const { name, provider, body } of LOADS) {
    const rounds = [];
    for (let round = 0; round <= ROUNDS; round++) {
      const options = { seconds: round === 0 ? WARM_UP_SECONDS : SECONDS };
      const results = [
        await drive(peer(provider), body, options),
        await ourRun(ours, body, options),
        await ourRun(embedded, body, options),
      ];
      if (round > 0) rounds.push(results.map(({ perSecond }) => perSecond));
    }
    const rate = (index) => median(rounds.map((rates) => rates[index]));
    const ratio = (index) => median(rounds.map((rates) => rates[index] / rates[0]));
    throughput.push([name, rate(0), rate(1), ratio(1), rate(2), ratio(2)]);

    const one = { connections: 1, seconds: 1 };
    const path = provider === "openai" ? "/v1/chat/completions" : "/v1/messages";
    const added = [];
    for (let round = 0; round < LATENCY_ROUNDS; round++) {
      const direct = await drive({ url: rig.provider.url + path, headers: {} }, body, {
        ...one,
        seconds: 0.3,
      });
      const through = [await drive(peer(provider), body, one), await ourRun(ours, body, one)];
      added.push(through.flatMap(({ p50, p99 }) => [p50 - direct.p50, p99 - direct.p99]));
    }
    latency.push([name, ...added[0].map((_, column) => median(added.map((row) => row[column])))]);
    for (const [gateway, count] of sent) await gateway.expectRecorded(count);
  }
  table(
    "Requests a second at 32 connections",
    ["Load", "Portkey", "Boltvault", "Ratio", "Embedded", "Ratio"],
    throughput,
  );
  table(
    "Added milliseconds at one connection",
    ["Load", "Portkey p50", "p99", "Boltvault p50", "p99"],
    latency,
  );
});
