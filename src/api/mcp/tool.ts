import type { z } from "zod";
import { parseInput } from "../input";

export interface Tool {
  name: string;
  description: string;
  /** Clients ask a person before a call that changes something, and more sternly if it is final. */
  effect: "reads" | "changes" | "final";
  input: z.ZodType;
  run(input: unknown): Promise<object>;
}

export function tool<Input extends z.ZodType>(
  definition: Omit<Tool, "input" | "run"> & { input: Input; run(input: z.output<Input>): Promise<object> },
): Tool {
  return { ...definition, run: (input) => definition.run(parseInput(definition.input, input)) };
}
