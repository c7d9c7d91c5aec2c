"use client";

import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { Button } from "../kit/button";
import { ErrorNote } from "../kit/error-note";
import { InputField } from "../kit/field";
import { type Proof, signIn } from "./session";

interface Props {
  linkCode: string | undefined;
  signedIn: boolean;
}

const enter = (): void => location.replace("/start");

export function SignInForm({ linkCode, signedIn }: Props): ReactNode {
  const [busy, setBusy] = useState(Boolean(linkCode));
  const [error, setError] = useState<string>();
  const linkSent = useRef(false);

  const attempt = useCallback(
    (proof: Proof): void => {
      setBusy(true);
      setError(undefined);
      signIn(proof).then(enter, (failure: Error) => {
        if (signedIn) return enter();
        setError(failure.message);
        setBusy(false);
      });
    },
    [signedIn],
  );

  useEffect(() => {
    // React may run an effect twice, and the code works once.
    if (!linkCode || linkSent.current) return;
    linkSent.current = true;
    history.replaceState(history.state, "", location.pathname);
    attempt({ code: linkCode });
  }, [linkCode, attempt]);

  return (
    <form
      // Sent before the script has loaded, a GET would put the admin key in the address bar.
      method="post"
      className="flex flex-col gap-4 rounded-xl border bg-surface p-6 shadow-xs"
      onSubmit={(event) => {
        event.preventDefault();
        attempt({ key: String(new FormData(event.currentTarget).get("key")) });
      }}
    >
      <InputField
        label="Admin key or personal key"
        name="key"
        type="password"
        autoComplete="current-password"
        required
        autoFocus
        hint={
          <>
            The admin key is <code>ADMIN_KEY</code>, from the server’s environment or from{" "}
            <code>secrets.env</code> in its data folder (<code>~/.boltvault</code> by default). A personal key
            comes with an invitation.
          </>
        }
      />
      {error && <ErrorNote>{error}</ErrorNote>}
      <Button type="submit" variant="primary" busy={busy}>
        Sign in
      </Button>
    </form>
  );
}
