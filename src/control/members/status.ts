import type { Status } from "../../limits";
import { may, type Role } from "../../roles";

/** A member's status passes to their tokens, which are held for as long as their role may not have any. */
export function statusFor(role: Role): Status {
  return may(role, "build") ? "active" : "paused";
}
