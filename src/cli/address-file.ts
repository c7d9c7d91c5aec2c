import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../runtime/settings";

const addressFile = (dataDir: string): string => join(dataDir, "address");

/** Notes in the data folder where its server listens. Returns the function that takes the note away. */
export function noteAddress({ database, dataDir }: Settings, origin: string): () => void {
  if (database) return () => {};
  writeFileSync(addressFile(dataDir), `${origin}\n`);
  return () => rmSync(addressFile(dataDir), { force: true });
}

export function notedAddress(dataDir: string): URL | undefined {
  const text = existsSync(addressFile(dataDir)) ? readFileSync(addressFile(dataDir), "utf8").trim() : "";
  return URL.canParse(text) ? new URL(text) : undefined;
}

export function listeningOrigin(host: string, port: number): string {
  const shown = /^(0\.0\.0\.0|::)$/.test(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return `http://${shown}:${port}`;
}
