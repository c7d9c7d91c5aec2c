import type { ReactNode } from "react";
import { ShownOnce } from "../kit/shown-once";

export function PersonalKeyDialog({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  return (
    <ShownOnce
      noun="personal key"
      secret={secret}
      remedy="replace it while you are signed in, or be invited again"
      onClose={onClose}
    >
      It signs you in, so keep it in your password manager. Give agents a token, and never this.
    </ShownOnce>
  );
}
