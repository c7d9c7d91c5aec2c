import { Refusal } from "../errors";
import type { TokenStatus } from "../ledger/scopes";

export function statusRefusal(status: Exclude<TokenStatus, "active">): Refusal {
  switch (status) {
    case "killed":
      return new Refusal("token_killed", "This token was killed. Stop, and ask its owner for a new one.");
    case "expired":
      return new Refusal(
        "token_expired",
        "This token has expired. Ask its owner to extend it or make a new one.",
      );
    case "paused":
      return new Refusal("token_paused", "This token is paused. Ask its owner to resume it.");
  }
}

export function keyGone(): Refusal {
  return new Refusal(
    "no_provider_key",
    "The vault key behind this request was killed, disabled or taken from the token.",
  );
}
