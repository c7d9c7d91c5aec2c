import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { AlertDialog } from "../kit/alert-dialog";
import { Button } from "../kit/button";

interface Props {
  label: string;
  title: string;
  description: string;
  action: () => Promise<unknown>;
}

/** A button that asks before it acts. */
export function Confirmed({ label, action, ...question }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  const acting = useMutation({ mutationFn: action, onSuccess: () => setAsking(false) });
  return (
    <>
      <Button onClick={() => setAsking(true)}>{label}</Button>
      {asking && (
        <AlertDialog {...question} error={acting.error?.message} onCancel={() => setAsking(false)}>
          <Button variant="danger" busy={acting.isPending} onClick={() => acting.mutate()}>
            {label}
          </Button>
        </AlertDialog>
      )}
    </>
  );
}
