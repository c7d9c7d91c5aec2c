import { type DestinationStream, type LevelWithSilent, type Logger, pino } from "pino";
import { isQueryError } from "../db/outage";

export function createLog(
  level: LevelWithSilent = "info",
  destination: DestinationStream = process.stdout,
): Logger {
  // A reader that has gone away must not take the server with it.
  if (!process.stdout.listeners("error").includes(ignore)) process.stdout.on("error", ignore);
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describe },
    },
    destination,
  );
}

function ignore(): void {}

/** The message and stack alone. Drivers hang queries, parameters and commands on their errors. */
function describe(error: unknown): object {
  if (isQueryError(error)) return describe(error.cause);
  if (!(error instanceof Error)) return { message: "Something other than an error was thrown." };
  return {
    message: error.message,
    stack: error.stack,
    cause: error.cause ? describe(error.cause) : undefined,
  };
}
