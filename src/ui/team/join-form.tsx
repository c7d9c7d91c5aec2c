"use client";

import { type ReactNode, useState } from "react";
import type { Role } from "../../roles";
import { openWorkspace } from "../data/access";
import { Button } from "../kit/button";
import { ErrorNote } from "../kit/error-note";
import { type Joined, join } from "../session/session";
import { PersonalKeyDialog } from "./personal-key-dialog";
import { ROLE_LABELS } from "./role-labels";

interface Props {
  code: string;
  name: string;
  invitedAs: Role;
  signedInAs: string | undefined;
}

export function JoinForm({ code, name, invitedAs, signedInAs }: Props): ReactNode {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const [joined, setJoined] = useState<Joined>();
  const accept = (): void => {
    setBusy(true);
    setError(undefined);
    join(code).then(
      (result) => (result.key ? setJoined(result) : openWorkspace(result.workspaceId)),
      (failure: Error) => {
        setError(failure.message);
        setBusy(false);
      },
    );
  };
  const { label, summary } = ROLE_LABELS[invitedAs];
  return (
    <div className="flex flex-col gap-4 rounded-xl border bg-surface p-6 shadow-xs">
      <p className="wrap-anywhere">
        This invitation is for <strong className="font-semibold">{name}</strong>, and works once.
      </p>
      <p className="text-[13px] text-muted">
        <strong className="font-medium text-ink">{label}.</strong> {summary}
      </p>
      <p className="text-[13px] wrap-anywhere text-muted">
        {signedInAs
          ? `You will join with your current sign-in: ${signedInAs}.`
          : "You will get a personal key to sign in with. If you have one for this Boltvault already, sign in first and open this link again."}
      </p>
      {error && <ErrorNote>{error}</ErrorNote>}
      <Button variant="primary" busy={busy} onClick={accept}>
        Join the workspace
      </Button>
      {joined?.key && (
        <PersonalKeyDialog secret={joined.key} onClose={() => openWorkspace(joined.workspaceId)} />
      )}
    </div>
  );
}
