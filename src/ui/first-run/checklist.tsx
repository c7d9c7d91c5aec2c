import { type ReactNode, useState } from "react";
import { CURL } from "../../agents/shipped";
import { isLive, useKeys } from "../data/lists";
import { Button, ButtonLink } from "../kit/button";
import { Card, Skeleton } from "../kit/card";
import { CreateTokenDialog } from "../tokens/create-token-dialog";
import { useLiveTokens } from "../tokens/queries";
import { type NewToken, TokenReveal } from "../tokens/token-reveal";
import { AddKeyDialog } from "../vault/add-key-dialog";
import { Arrival, type RequestRecord } from "./arrival";
import { Step } from "./step";

interface Props {
  request: RequestRecord | null;
  onDismiss: () => void;
}

export function Checklist({ request, onDismiss }: Props): ReactNode {
  const keys = useKeys();
  const tokens = useLiveTokens();
  const [dialog, setDialog] = useState<"key" | "token">();
  const [made, setMade] = useState<NewToken>();
  const close = (): void => setDialog(undefined);
  const keep = (token: NewToken): void => {
    setMade(token);
    close();
  };

  const hasKey = keys.data?.some(isLive) ?? false;
  const hasToken = Boolean(made ?? tokens.data?.length);
  const arrived = request?.outcome === "succeeded";
  const sending = (hasKey && hasToken) || arrived;
  if (keys.isLoading || tokens.isLoading) return <Skeleton className="mb-4 h-72" />;
  return (
    <div className="mb-4">
      <Card
        title="Get started"
        text="Three steps put a budget and a kill switch between an agent and your key."
        action={arrived && <Button onClick={onDismiss}>Dismiss</Button>}
      >
        <ol>
          <Step
            number={1}
            title="Add a provider key"
            text="It is encrypted in the vault, and no agent ever sees it."
            state={hasKey ? "done" : "current"}
          >
            {!hasKey && (
              <Button variant="primary" onClick={() => setDialog("key")}>
                Add a key
              </Button>
            )}
          </Step>
          <Step
            number={2}
            title="Make a token"
            text={
              made
                ? "Copy it now: it cannot be shown again. Then run a snippet."
                : "Your agent gets this in place of the key."
            }
            state={hasToken ? "done" : hasKey ? "current" : "ahead"}
          >
            {made ? (
              <TokenReveal made={made} firstClient={CURL} />
            ) : (
              hasKey &&
              !arrived && (
                <Button variant={hasToken ? "secondary" : "primary"} onClick={() => setDialog("token")}>
                  {hasToken ? "Make another token" : "Make a token"}
                </Button>
              )
            )}
          </Step>
          <Step
            number={3}
            title="Send a request"
            text="It shows here as soon as it is answered."
            state={arrived ? "done" : sending ? "current" : "ahead"}
          >
            {sending && (
              <div className="space-y-3">
                <Arrival request={request} />
                {!made && !arrived && (
                  <ButtonLink variant="secondary" href="/playground">
                    Send one from the playground
                  </ButtonLink>
                )}
              </div>
            )}
          </Step>
        </ol>
      </Card>
      {dialog === "key" && <AddKeyDialog onClose={close} />}
      {dialog === "token" && <CreateTokenDialog onCreated={keep} onClose={close} />}
    </div>
  );
}
