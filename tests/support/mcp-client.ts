import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";

/** The official client on Boltvault's own server. `call` gives a tool's result, with `isError` if it has one. */
export async function connectToBoltvault(url, key, options = {}) {
  const client = new Client({ name: "test", version: "1" }, options);
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${url}/api/mcp`), { requestInit }));
  return {
    client,
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    async call(name, input = {}) {
      const { structuredContent, content, isError } = await client.callTool({ name, arguments: input });
      return { ...(structuredContent ?? { text: content[0].text }), isError };
    },
  };
}
