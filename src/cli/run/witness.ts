import { spawn } from "node:child_process";

/** Echoes each line, until a signal ends it. */
const SCRIPT = "trap exit HUP INT QUIT TERM USR2; while read -r line; do echo; done";

export interface Witness {
  /** Whether the signal that this process has just had went to its whole process group. Ask one at a time. */
  sawSignal(): Promise<boolean>;
  dismiss(): void;
}

/**
 * A terminal sends Ctrl-C to the whole process group, the command included; `kill` sends it to this process
 * alone. Node does not say which it was, so an idle shell stands in the group: if it still answers, it was `kill`.
 */
export function startWitness(): Witness {
  // A Windows console signals every process that is attached to it.
  if (process.platform === "win32") return { sawSignal: async () => true, dismiss() {} };
  let shell = startShell();
  return {
    async sawSignal() {
      if (await shell.isUnharmed()) return false;
      shell = startShell();
      return true;
    },
    dismiss: () => shell.end(),
  };
}

function startShell(): { isUnharmed(): Promise<boolean>; end(): void } {
  const child = spawn("/bin/sh", ["-c", SCRIPT], {
    env: {} as NodeJS.ProcessEnv,
    stdio: ["pipe", "pipe", "ignore"],
  });
  // Where there is no shell, every signal is passed on: twice is better than never.
  const gone = new Promise<boolean>((resolve) => {
    child.once("error", () => resolve(true)).once("exit", () => resolve(false));
  });
  child.stdin.on("error", () => {});
  return {
    isUnharmed() {
      const answer = new Promise<boolean>((resolve) => child.stdout.once("data", () => resolve(true)));
      child.stdin.write("\n");
      return Promise.race([answer, gone]);
    },
    end: () => void child.stdin.end(),
  };
}
