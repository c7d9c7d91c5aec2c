import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { AlertDialog } from "../kit/alert-dialog";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { signIn } from "../session/session";
import { PersonalKeyDialog } from "../team/personal-key-dialog";

export function PersonalKey(): ReactNode {
  const [asking, setAsking] = useState(false);
  const replacing = useMutation({
    async mutationFn() {
      const { key } = await api.members.rotateKey.mutate({});
      // This session has just ended with the others. If it cannot be renewed, the key must still be shown.
      await signIn({ key }).catch(() => {});
      return key;
    },
  });
  const close = (): void => {
    if (replacing.isPending) return;
    replacing.reset();
    setAsking(false);
  };
  return (
    <Card title="Your personal key" action={<Button onClick={() => setAsking(true)}>Replace</Button>}>
      <p className="text-[13px] text-muted">
        It signs you in. Replace it if it was lost, or seen by someone else.
      </p>
      {asking && !replacing.data && (
        <AlertDialog
          title="Replace your personal key?"
          description="The old key stops working, and your other browsers are signed out. Your tokens are not affected."
          error={replacing.error?.message}
          onCancel={close}
        >
          <Button variant="primary" busy={replacing.isPending} onClick={() => replacing.mutate()}>
            Replace key
          </Button>
        </AlertDialog>
      )}
      {replacing.data && <PersonalKeyDialog secret={replacing.data} onClose={close} />}
    </Card>
  );
}
