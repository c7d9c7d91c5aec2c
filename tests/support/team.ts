import { adminClient } from "./admin";

export const join = (url, code, headers) =>
  fetch(`${url}/api/join`, { method: "POST", headers, body: JSON.stringify({ code }) });

/** Invites a newcomer and has them accept. They come back as a client that sends their personal key. */
export async function addMember(url, inviter, role, fields = {}) {
  const { code } = await inviter.admin("POST", "/invites", { name: `a ${role}`, role, ...fields });
  const joined = await join(url, code);
  const { key } = await joined.json();
  const client = adminClient(url, key);
  const { id } = await client.admin("GET", "/me");
  return { ...client, id, key, cookie: joined.headers.get("set-cookie").split(";")[0] };
}
