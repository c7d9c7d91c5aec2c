import { Refusal } from "../../errors";

const MOST_LISTED = 50;

/** Refuses with every problem, one a line, so that a document is mended in one pass. */
export function refuseProblems(problems: string[]): void {
  if (problems.length === 0) return;
  const rest = problems.length - MOST_LISTED;
  const lines = [...problems.slice(0, MOST_LISTED), ...(rest > 0 ? [`And ${rest} more.`] : [])];
  throw new Refusal("invalid_request", lines.join("\n"));
}
