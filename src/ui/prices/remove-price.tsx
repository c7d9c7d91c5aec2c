import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { ConfirmDialog } from "../kit/confirm-dialog";

interface Props {
  /** Such as "the fallback price". */
  what: string;
  consequence: string;
  remove: () => Promise<unknown>;
}

/** Asks first, because an agent that relies on the price may be refused from then on. */
export function RemovePrice({ what, consequence, remove }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Allowed to="administer">
        <Button variant="ghost" aria-label={`Remove ${what}`} onClick={() => setAsking(true)}>
          <Trash2 />
        </Button>
      </Allowed>
      {asking && (
        <ConfirmDialog
          title={`Remove ${what}?`}
          description={consequence}
          confirmLabel="Remove price"
          action={remove}
          doneMessage={() => `Removed ${what}.`}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
