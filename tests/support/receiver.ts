import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished } from "vitest";

const EVENTUALLY = { timeout: 15_000, interval: 25 };

/** A server on loopback that takes webhooks until the test ends. `answer` may be replaced. */
export async function startReceiver() {
  const receiver = { calls: [], answer: (response) => response.end("ok") };
  const server = createServer(async (request, response) => {
    receiver.calls.push({ path: request.url, headers: request.headers, body: await text(request) });
    receiver.answer(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return Object.assign(receiver, {
    url: `http://127.0.0.1:${server.address().port}/hooks/a-secret-path-wxyz?pass=hidden`,
  });
}

/** A receiver with its webhook, which is deleted when the test ends. */
export async function subscribe({ admin, send }, fields = {}) {
  const receiver = await startReceiver();
  const webhook = await admin("POST", "/webhooks", { url: receiver.url, ...fields });
  onTestFinished(() => send("DELETE", `/webhooks/${webhook.id}`));
  const log = async () => (await admin("GET", `/webhooks/deliveries?webhookId=${webhook.id}`)).items;
  return Object.assign(receiver, {
    webhook,
    log,
    /** Waits until exactly `count` alerts are logged and done with. Gives every body, its signature checked. */
    async received(count) {
      const done = async () => (await log()).map(({ status }) => status !== "pending");
      await expect.poll(done, EVENTUALLY).toEqual(Array(count).fill(true));
      return receiver.calls.map(({ body, headers }) => new Webhook(webhook.secret).verify(body, headers));
    },
  });
}
