import { readEnvFile, readEnvFiles } from "../../runtime/env-file";
import { secretsFile } from "../../runtime/secrets";
import { type Environment, readSettings } from "../../runtime/settings";
import { listeningOrigin, notedAddress } from "../address-file";
import { Failure, Unreachable } from "../failure";

export interface ClientOptions {
  url?: string;
  json?: boolean;
}

export interface Target {
  origin: string;
  key: string;
  /** Where the key was found, for a message. */
  keySource: string;
}

/** What `serve` would see here. `process.env` is left alone, so that a file's values reach no child. */
export function serverEnvironment(): Environment {
  return { ...readEnvFiles(), ...process.env };
}

export function dataFolder({ DATA_DIR }: Environment): string {
  return readSettings({ DATA_DIR }).dataDir;
}

/** The address that `--url` or BOLTVAULT_URL names. */
export function namedAddress({ url }: ClientOptions, environment: Environment): URL | undefined {
  const text = url ?? (environment.BOLTVAULT_URL?.trim() || undefined);
  if (text === undefined) return undefined;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  const source = url === undefined ? "BOLTVAULT_URL" : "--url";
  throw new Failure(`${source} must be a URL such as https://vault.example.com.`);
}

/** Finds the server, and a key that may be sent to it. */
export function locate(options: ClientOptions): Target {
  const environment = serverEnvironment();
  const named = namedAddress(options, environment);
  const key = environment.ADMIN_KEY?.trim();
  if (!key) return localTarget(dataFolder(environment), named);
  if (!/^[\x20-\x7e]+$/.test(key))
    throw new Failure("ADMIN_KEY has a line break or a non-ASCII character in it. Copy it again.");

  const address = named ?? derivedAddress(environment);
  if (!process.env.ADMIN_KEY)
    return { origin: address.origin, key, keySource: "ADMIN_KEY in this folder's env file" };

  // The folder may be another project's, whose NEXT_PUBLIC_APP_URL is its own site.
  const withoutFiles = namedAddress(options, process.env) ?? derivedAddress(process.env);
  if (!isLoopback(address) && address.origin !== withoutFiles.origin) {
    throw new Failure(
      `An env file in this folder points to ${address.origin}, but ADMIN_KEY comes from the environment, so it was not sent. Name the server with --url or BOLTVAULT_URL.`,
    );
  }
  return { origin: address.origin, key, keySource: "ADMIN_KEY in the environment" };
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

export function sameServer(one: URL, other: URL): boolean {
  return one.origin === other.origin || (isLoopback(one) && isLoopback(other) && one.port === other.port);
}

function derivedAddress({ NEXT_PUBLIC_APP_URL, HOST, PORT }: Environment): URL {
  const { appUrl, host, port } = readSettings({ NEXT_PUBLIC_APP_URL, HOST, PORT });
  const origin = appUrl ?? listeningOrigin(host, port);
  if (!URL.canParse(origin)) throw new Failure("HOST must be a host name or an address, with no port.");
  return new URL(origin);
}

/** The generated key goes to the server that uses its folder and to no other, not even one on another local port. */
function localTarget(dataDir: string, named: URL | undefined): Target {
  const local = notedAddress(dataDir);
  if (named && !(local && sameServer(named, local))) {
    throw new Failure(
      `${named.origin} is not a running server of ${dataDir}, so that folder's key is not sent there. Start the server, or set ADMIN_KEY to its admin key or a bva_ management key.`,
    );
  }
  if (!local) {
    throw new Unreachable(
      `Boltvault is not running on ${dataDir}. Start it with \`npm start\` or \`boltvault serve\`. For a server elsewhere, set BOLTVAULT_URL and ADMIN_KEY.`,
    );
  }
  const key = readEnvFile(secretsFile(dataDir)).ADMIN_KEY;
  if (!key)
    throw new Failure(`The server at ${local.origin} was given its ADMIN_KEY. Set the same one here.`);
  return { origin: local.origin, key, keySource: `ADMIN_KEY in ${secretsFile(dataDir)}` };
}
