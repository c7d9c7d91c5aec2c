import { setTimeout as sleep } from "node:timers/promises";
import { SECRET } from "../tests/support/admin";
import { startInstance } from "../tests/support/instance";
import { startProvider } from "../tests/support/provider";
import { median, quantile } from "./support/drive";
import { chatBody } from "./support/loads";
import { LIMITS, withRig } from "./support/rig";
import { table } from "./support/table";

await withRig(async (rig) => {
  const one = await rig.ours();
  const other = await rig.running(startInstance(rig.stores.selfHosted));
  const send = ({ url }, { token }, body) =>
    fetch(`${url}/api/v1/chat/completions`, { method: "POST", headers: { "x-api-key": token }, body });

  const killToEnd = async (index) => {
    const token = await one.makeToken(LIMITS);
    const child = await one.makeToken({}, { parentId: token.id });
    const grandchild = await one.makeToken({}, { parentId: child.id });
    const stream = await send(other, grandchild, chatBody({ chunks: 1, endless: true }));
    const ended = stream.text().then(() => performance.now());
    // Spread over the watcher's cycle.
    await sleep(1000 + index * 37);
    const killedAt = performance.now();
    await one.admin("POST", `/tokens/${token.id}/kill`);
    return (await ended) - killedAt;
  };
  const kills = await Promise.all(Array.from({ length: 50 }, (_, index) => killToEnd(index)));

  // This provider bills every output token that it is allowed, and keeps the bill.
  const greedy = await startProvider({ secret: SECRET });
  greedy.always({ outputTokens: "limit", delayMs: 20 });
  const key = await one.addKey("openai", greedy);
  await one.admin("PUT", "/prices", {
    provider: "openai",
    model: "gpt-4o-mini",
    inputPerMillion: 3,
    outputPerMillion: 15,
  });
  const token = await one.makeToken({ budgets: [{ usd: 2, period: "total" }] }, { keyIds: [key.id] });
  const spend = async (_, index) =>
    (
      await send(index % 2 ? one : other, token, chatBody({ kilobytes: index % 20, chunks: index % 3 }))
    ).text();
  await Promise.all(Array.from({ length: 300 }, spend));
  const billed = greedy.bill.reduce(
    (usd, line) => usd + (line.inputTokens * 3 + line.outputTokens * 15) / 1e6,
    0,
  );
  await greedy.close();

  table(
    "Two instances",
    ["", "Result"],
    [
      [
        "From sending a kill to the end of a grandchild's stream on the other instance, median of 50, ms",
        median(kills),
      ],
      ["The same, slowest, ms", quantile(kills, 1)],
      ["Billed for 300 requests at once on a $2 budget", `$${billed.toFixed(6)}`],
      ["Overshoot", `$${Math.max(0, billed - 2)}`],
    ],
  );
});
