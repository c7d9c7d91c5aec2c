import { Refusal } from "../errors";
import type { Runtime } from "../runtime/runtime";
import { isAllowed } from "./allowed-emails";

/** What Boltvault asks of Clerk, whose library needs Next.js. */
export interface Clerk {
  /** The user whose session token came with the current request. */
  signedInUser(): Promise<string | undefined>;
  /** The primary one first. None for a user who was banned or deleted. */
  verifiedAddresses(userId: string): Promise<string[]>;
}

/** The address by which a person is let in. Refuses one who has none. */
export async function allowedAddress(
  { runtime, clerk }: { runtime: Runtime; clerk: Clerk | undefined },
  userId: string,
): Promise<string> {
  if (!clerk)
    throw new Refusal("forbidden", "This key was made by a Clerk user. Set Clerk's keys to use it.");
  const addresses = await clerk.verifiedAddresses(userId);
  const allowed = addresses.find((address) =>
    isAllowed(address, runtime.settings.clerk?.allowedEmails ?? []),
  );
  if (allowed) return allowed;
  throw new Refusal(
    "forbidden",
    addresses[0]
      ? `${addresses[0]} is not allowed here. Ask whoever runs this Boltvault to add it to ALLOWED_EMAILS.`
      : "This account has no verified email address, or was closed. Verify one, and try again in a minute.",
  );
}
