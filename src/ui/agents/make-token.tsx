import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { CreateTokenDialog } from "../tokens/create-token-dialog";
import { draftOf, STARTING_LIMITS } from "../tokens/limits-draft";
import { NewTokenDialog } from "../tokens/new-token-dialog";
import type { Preset } from "../tokens/presets";
import type { NewToken } from "../tokens/token-reveal";
import { describeLimits } from "./labels";
import type { Entry } from "./types";

export function MakeToken({ agent, primary }: { agent: Entry; primary?: boolean }): ReactNode {
  // The entry as it was at the click, so that its author cannot change a snippet between the reading and the copying.
  const [chosen, setChosen] = useState<Entry>();
  const [made, setMade] = useState<NewToken>();
  const close = (): void => {
    setChosen(undefined);
    setMade(undefined);
  };
  return (
    <Allowed to="build">
      <Button
        variant={primary ? "primary" : "secondary"}
        aria-label={`Make a token for ${agent.name}`}
        onClick={() => setChosen(agent)}
      >
        <KeyRound />
        Make a token
      </Button>
      {chosen && !made && (
        <CreateTokenDialog suggested={presetFor(chosen)} onCreated={setMade} onClose={close} />
      )}
      {made && <NewTokenDialog made={made} agent={chosen} onClose={close} />}
    </Allowed>
  );
}

function presetFor({ id, name, limits }: Entry): Preset {
  const draft = draftOf({ limits, keyIds: null });
  return {
    value: id,
    label: name,
    summary: describeLimits(limits).join(" · ") || "None.",
    // An unbounded token is its maker's choice, and never an entry's.
    limits: limits.budgets?.length ? draft : { ...draft, budgets: STARTING_LIMITS.budgets },
  };
}
