import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { decodeText } from "../../decode-text";
import { Failure } from "../failure";

const LARGEST_INPUT = 200_000;

/** The bytes of a file, or of standard input for "-". */
export async function readInput(path: string): Promise<Buffer> {
  const source = path === "-" ? "Standard input" : path;
  const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path)).catch(
    ({ code }: NodeJS.ErrnoException) => {
      throw new Failure(`${source} cannot be read (${code}). Check the path.`);
    },
  );
  if (bytes.length > LARGEST_INPUT)
    throw new Failure(`${source} is over 200 kB. Check that it is the right file.`);
  return bytes;
}

/** From a prompt that shows nothing of it, or else from standard input. */
export async function readSecretInput(prompt: string): Promise<string> {
  const secret = process.stdin.isTTY ? await askHidden(prompt) : decodeText(await readInput("-"));
  if (!secret?.trim())
    throw new Failure("No secret was given. Type it at the prompt, or pipe it in as text.");
  return secret;
}

function askHidden(prompt: string): Promise<string> {
  // With no output, readline edits the line and echoes nothing.
  const reader = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  process.stderr.write(prompt);
  const lines: string[] = [];
  return new Promise((resolve) => {
    // A paste of several lines is taken whole, or the shell would get the rest of it.
    let pause: NodeJS.Timeout | undefined;
    reader.on("line", (line) => {
      lines.push(line);
      clearTimeout(pause);
      pause = setTimeout(() => reader.close(), 100);
    });
    reader.on("SIGINT", () => {
      reader.close();
      process.exit(130);
    });
    reader.on("close", () => {
      process.stderr.write("\n");
      resolve([...lines, reader.line].join("\n"));
    });
  });
}
