import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { AlertDialog } from "../kit/alert-dialog";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";

interface Props {
  /** Such as "the fallback price". */
  what: string;
  consequence: string;
  remove: () => Promise<unknown>;
}

/** Asks first, because an agent that relies on the price may be refused from then on. */
export function RemovePrice({ what, consequence, remove }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  const removing = useMutation({
    mutationFn: remove,
    onSuccess: () => {
      toast.success(`Removed ${what}.`);
      setAsking(false);
    },
  });
  const ask = (): void => {
    removing.reset();
    setAsking(true);
  };
  return (
    <>
      <Allowed to="administer">
        <Button variant="ghost" aria-label={`Remove ${what}`} onClick={ask}>
          <Trash2 />
        </Button>
      </Allowed>
      {asking && (
        <AlertDialog
          title={`Remove ${what}?`}
          description={consequence}
          error={removing.error?.message}
          onCancel={() => setAsking(false)}
        >
          <Button variant="danger" busy={removing.isPending} onClick={() => removing.mutate()}>
            Remove price
          </Button>
        </AlertDialog>
      )}
    </>
  );
}
