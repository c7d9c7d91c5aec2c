import { existsSync, readFileSync } from "node:fs";
import { parse } from "dotenv";
import { decodeText } from "../decode-text";
import { SetupError } from "../errors";

/** The variables of a `.env` file, or none if there is no such file. */
export function readEnvFile(path: string): Record<string, string> {
  if (!existsSync(path)) return {};
  const text = decodeText(readFileSync(path));
  if (text === undefined) throw new SetupError(`${path} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  return parse(text);
}

/** The working folder's files, of which `.env.local` wins over `.env`. */
export function readEnvFiles(): Record<string, string> {
  return { ...readEnvFile(".env"), ...readEnvFile(".env.local") };
}

/** Adds those files to the environment, which wins over them. */
export function loadEnvFiles(): NodeJS.ProcessEnv {
  return Object.assign(process.env, { ...readEnvFiles(), ...process.env });
}
