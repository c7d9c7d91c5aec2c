export const SECRET = "sk-simulated-0123456789abcdefghijklmnop";

/** Calls to an instance's management API, and shortcuts for what most tests set up. */
export function adminClient(url, adminKey, headers = {}) {
  const send = (method, path, body) =>
    fetch(`${url}/api/admin${path}`, {
      method,
      headers: { authorization: `Bearer ${adminKey}`, ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    });

  /** The reply's body. Throws unless the call succeeded. */
  const admin = async (method, path, body) => {
    const response = await send(method, path, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`);
    return JSON.parse(text);
  };

  /** A key whose base URL is a simulated provider. */
  const addKey = (provider, simulator, fields = {}) => {
    const baseUrl = /anthropic|google/.test(provider) ? simulator.url : `${simulator.url}/v1`;
    return admin("POST", "/keys", { provider, label: provider, secret: SECRET, baseUrl, ...fields });
  };

  return {
    send,
    admin,
    addKey,
    makeToken: (limits = {}, fields = {}) => admin("POST", "/tokens", { name: "agent", limits, ...fields }),
    /** A token's records, newest first. */
    records: async (token) => (await admin("GET", `/requests?tokenId=${token.id}&limit=500`)).items,
  };
}
