import { useMutation } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Token } from "../data/api";
import { AlertDialog } from "../kit/alert-dialog";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { NewTokenDialog } from "./new-token-dialog";

export function RotateButton({ token: { id, name } }: { token: Token }): ReactNode {
  const [asking, setAsking] = useState(false);
  const rotating = useMutation({ mutationFn: () => api.tokens.rotate.mutate({ id }) });
  const close = (): void => {
    // Closing while the call is out would lose the new secret.
    if (rotating.isPending) return;
    rotating.reset();
    setAsking(false);
  };
  return (
    <>
      <Allowed to="build">
        <Button onClick={() => setAsking(true)}>
          <RefreshCw />
          Rotate
        </Button>
      </Allowed>
      {asking && !rotating.data && (
        <AlertDialog
          title={`Rotate the secret of “${name}”?`}
          description="The old secret stops working, and its open requests end. The token keeps its limits, its spend and any children: kill those if the old secret leaked."
          error={rotating.error?.message}
          onCancel={close}
        >
          <Button variant="primary" busy={rotating.isPending} onClick={() => rotating.mutate()}>
            Rotate secret
          </Button>
        </AlertDialog>
      )}
      {rotating.data && <NewTokenDialog made={rotating.data} onClose={close} />}
    </>
  );
}
