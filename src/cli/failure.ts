/** An expected end of a command. Its message names the cause and the fix, and is shown with no stack. */
export class Failure extends Error {}

/** No Boltvault answered. */
export class Unreachable extends Failure {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
