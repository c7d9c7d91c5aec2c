import { Refusal } from "../errors";
import type { Answer } from "../providers/answer";
import type { Progress } from "../wire/metering";
import type { Flight } from "./flight";
import { redact } from "./redact";
import type { Passage } from "./relay-stream";

/** Providers open a stream with an event or two that say nothing, and may report an overload just after those. */
const PREAMBLE_WAIT_MS = 2000;
const LONGEST_PREAMBLE = 256 * 1024;

/**
 * Holds a stream back until it has output, so that another target can still take over if it fails before then.
 * Resolves to what the client is owed so far.
 */
export function awaitOutput(
  flight: Flight,
  answer: Answer,
  passage: Passage,
  reading: Progress,
): Promise<string> {
  const { relay, decoder } = passage;
  let owed = "";
  let timer: NodeJS.Timeout | undefined;

  /** Whether the wait is over. */
  const advance = (): boolean => {
    for (let chunk = answer.read(); chunk !== undefined; chunk = answer.read()) {
      owed += chunk ? relay.push(decoder.write(chunk)) : relay.push(decoder.end()) + relay.end();
      if (reading.outputBytes > 0 || reading.state === "finished") return true;
      if (reading.state === "failed") throw streamRefusal(flight, reading);
    }
    return owed.length > LONGEST_PREAMBLE;
  };

  return new Promise((resolve, reject) => {
    const leave = (): void => {
      clearTimeout(timer);
      answer.watch(() => {});
    };
    const open = (): void => {
      leave();
      resolve(owed);
    };
    answer.watch(() => {
      try {
        if (advance()) open();
        // A comment that only keeps the connection alive starts no clock.
        else if (/^(data:|\[)/m.test(owed)) timer ??= setTimeout(open, PREAMBLE_WAIT_MS);
      } catch (error) {
        leave();
        answer.cancel();
        reject(error);
      }
    });
  });
}

function streamRefusal(flight: Flight, { providerError }: Progress): Refusal {
  const message = providerError?.message ?? "The provider's stream broke before its answer began. Try again.";
  return new Refusal("upstream_error", redact(flight, message, "error"), { status: providerError?.status });
}
