import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { AlertDialog } from "./alert-dialog";
import { Button } from "./button";

interface Props<Result> {
  title: string;
  description: string;
  confirmLabel: string;
  action: () => Promise<Result>;
  doneMessage?: (result: Result) => string;
  onClose: () => void;
}

/** Asks before something is destroyed. If that fails, it stays open with the reason. */
export function ConfirmDialog<Result>(props: Props<Result>): ReactNode {
  const { title, description, confirmLabel, action, doneMessage, onClose } = props;
  const acting = useMutation({
    mutationFn: action,
    onSuccess: (result) => {
      if (doneMessage) toast.success(doneMessage(result));
      onClose();
    },
  });
  return (
    <AlertDialog title={title} description={description} error={acting.error?.message} onCancel={onClose}>
      <Button variant="danger" busy={acting.isPending} onClick={() => acting.mutate()}>
        {confirmLabel}
      </Button>
    </AlertDialog>
  );
}
