import { reach } from "../data/reach";

export type Proof = { key: string } | { code: string };

export interface Joined {
  workspaceId: string;
  /** A newcomer's personal key. */
  key: string | null;
}

export async function signIn(proof: Proof): Promise<void> {
  await send("POST", "/api/session", proof);
}

export async function signOut(): Promise<void> {
  await send("DELETE", "/api/session");
}

export async function join(code: string): Promise<Joined> {
  return (await send("POST", "/api/join", { code })).json();
}

async function send(method: string, path: string, body?: object): Promise<Response> {
  const response = await reach(path, {
    method,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  if (response.ok) return response;
  const { error }: { error: { message: string } } = await response.json();
  throw new Error(error.message);
}

let leaving = false;

/**
 * A full load drops everything that was fetched while signed in. It starts once: every call that is still out
 * comes back a 401, and each would abort the load before it.
 */
export function goToSignIn(): void {
  if (!leaving) location.replace("/sign-in");
  leaving = true;
}
