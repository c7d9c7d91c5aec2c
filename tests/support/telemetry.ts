import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** An OTLP/HTTP collector. `answer` gives each export's status, and may keep it waiting. */
export async function startCollector(answer = async () => 200) {
  const exports = [];
  const server = createServer(async (request, response) => {
    exports.push({ path: request.url, headers: request.headers, body: await buffer(request) });
    response.writeHead(await answer()).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const flat = ({ attributes }) =>
    Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    exports,
    /** Of exports in JSON. */
    spans: () =>
      exports
        .flatMap(({ body }) => JSON.parse(body).resourceSpans)
        .flatMap(({ resource, scopeSpans }) =>
          scopeSpans
            .flatMap(({ spans }) => spans)
            .map((span) => ({ ...span, attributes: flat(span), resource: flat(resource) })),
        ),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export function logLines(instance) {
  return (instance.output().match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));
}

/** The sum of a metric's samples that have these labels. */
export function total(text, name, labels = {}) {
  const wanted = Object.entries(labels).map(([label, value]) => `${label}="${value}"`);
  return text
    .split("\n")
    .filter((line) => line.split(/[{ ]/)[0] === name && wanted.every((label) => line.includes(label)))
    .reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
}
