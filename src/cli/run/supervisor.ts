import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync } from "node:fs";
import { constants } from "node:os";
import { note } from "../terminal/print";
import type { Launch } from "./agents";
import { startWitness, type Witness } from "./witness";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR2"] as const;
/** npm passes on a Ctrl-C that the terminal has sent here too. */
const ECHO_MS = 250;

const exitCodeFor = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

/** As it exits, Node resets each standard stream that is open, and aborts if that is a terminal which has gone. */
function leaveTerminal(): void {
  for (const descriptor of [0, 1, 2]) closeSync(descriptor);
}

/** Runs one command. From the moment it is made, no signal ends this process before the token is killed. */
export class Supervisor {
  #running: { child: ChildProcess; witness: Witness } | undefined;
  /** A signal that came while no command was running. */
  #missed: NodeJS.Signals | undefined;
  #relayed: Promise<void> = Promise.resolve();
  readonly #groupHadAt = new Map<NodeJS.Signals, number>();

  constructor() {
    process.once("SIGHUP", () => process.once("exit", leaveTerminal));
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        const at = performance.now();
        if (this.#running) this.#relayed = this.#relayed.then(() => this.#relay(signal, at));
        else this.#missed = signal;
      });
    }
  }

  /** Gives the exit code as a shell would. */
  async run({ command, args, env }: Launch): Promise<number> {
    if (this.#missed) return exitCodeFor(this.#missed);
    const witness = startWitness();
    try {
      const child = spawn(command, args, { env: env as NodeJS.ProcessEnv, stdio: "inherit" });
      this.#running = { child, witness };
      const [code, signal] = await once(child, "exit");
      return code ?? exitCodeFor(signal);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const missing = code === "ENOENT";
      note(
        `boltvault: ${command} ${missing ? "was not found. Check its name and PATH" : `cannot be started (${code})`}.`,
      );
      return missing ? 127 : 126;
    } finally {
      this.#running = undefined;
      await this.#relayed;
      witness.dismiss();
    }
  }

  /** Lets the next signal end this process. */
  release(): void {
    for (const signal of SIGNALS) process.removeAllListeners(signal);
  }

  async #relay(signal: NodeJS.Signals, at: number): Promise<void> {
    if (!this.#running) return;
    const { child, witness } = this.#running;
    if (await witness.sawSignal()) this.#groupHadAt.set(signal, at);
    else if (at - (this.#groupHadAt.get(signal) ?? -Infinity) > ECHO_MS) child.kill(signal);
  }
}
