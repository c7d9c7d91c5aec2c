import { z } from "zod";
import { MODEL_NAME } from "../model-name";

/** Postgres cannot store NUL or half a surrogate pair, and no name needs a control character. */
export const text = (max: number) =>
  z
    .string()
    .trim()
    .min(1, "must not be empty")
    .max(max)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must not hold control characters");

export const id = z.string().regex(/^[\w-]{1,64}$/, "is not an id");
export const byId = z.strictObject({ id });
export const modelName = z.string().trim().regex(MODEL_NAME, "is not a model name");
export const mcpServerName = z
  .string()
  .regex(
    /^[a-z0-9][a-z0-9_-]{0,63}$/,
    "must be up to 64 lower-case letters, digits, - and _, such as github",
  );
export const timestamp = z.iso.datetime();
export const noInput = z.strictObject({}).optional();
export const futureTime = z.iso
  .datetime({ offset: true, error: "must be a time with its zone, such as 2030-01-31T12:00:00Z" })
  .refine((time) => !(Date.parse(time) <= Date.now()), "is in the past")
  .refine((time) => !(Date.parse(time) >= Date.UTC(10_000, 0)), "is too far away");
export const sharingView = z.object({ id: z.string(), shared: z.boolean() });
