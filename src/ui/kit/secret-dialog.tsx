import { type ReactNode, useState } from "react";
import { AlertDialog } from "./alert-dialog";
import { Button } from "./button";
import { Dialog, DialogBody } from "./dialog";
import { ModalFooter } from "./modal";

interface Props {
  noun: string;
  description?: string;
  /** Completes "If it is lost, you will have to". */
  remedy: string;
  copied: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Holds a secret that is shown once, and asks before it closes on one that was not copied. */
export function SecretDialog({
  noun,
  description = "Copy it now. Only its hash is stored, so it cannot be shown again.",
  remedy,
  copied,
  onClose,
  children,
}: Props): ReactNode {
  const [warning, setWarning] = useState(false);
  const close = (): void => (copied ? onClose() : setWarning(true));
  return (
    <Dialog title={`Your ${noun} is ready`} description={description} onClose={close}>
      <DialogBody>{children}</DialogBody>
      <ModalFooter>
        <Button variant="primary" onClick={close}>
          Done
        </Button>
      </ModalFooter>
      {warning && (
        <AlertDialog
          title={`Close without copying the ${noun}?`}
          description={`It cannot be shown again. If it is lost, you will have to ${remedy}.`}
          onCancel={() => setWarning(false)}
        >
          <Button variant="primary" onClick={onClose}>
            Close anyway
          </Button>
        </AlertDialog>
      )}
    </Dialog>
  );
}
