import { FlaskConical, ScrollText } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { SpendChart } from "../charts/spend-chart";
import type { Token } from "../data/api";
import { isLive } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { ButtonLink } from "../kit/button";
import { Card } from "../kit/card";
import { StatusBadge } from "../kit/status-badge";
import { Tabs } from "../kit/tabs";
import { Time } from "../kit/time";
import { BudgetsCard } from "./budgets-card";
import { ChildrenSection } from "./children-section";
import { LimitsCard } from "./limits-card";
import { RotateButton } from "./rotate-button";
import { TokenActions } from "./token-actions";

const SPANS = [
  { value: "24h", label: "24 hours" },
  { value: "7d", label: "7 days" },
  { value: "30d", label: "30 days" },
];

export function TokenDetail({ token }: { token: Token }): ReactNode {
  const { id, name, hint, status, createdAt, lastUsedAt, openRequests } = token;
  const [period, setPeriod] = useState("7d");
  return (
    <div className="space-y-4">
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-3">
        <div className="min-w-0 grow basis-64">
          <div className="flex items-center gap-2.5">
            <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{name}</h1>
            <StatusBadge status={status} />
          </div>
          <p className="mt-0.5 text-[13px] text-muted">
            Made <Time at={createdAt} /> ·{" "}
            {openRequests > 0 ? (
              <span className="font-medium text-accent">{openRequests} running now</span>
            ) : lastUsedAt ? (
              <>
                Used <Time at={lastUsedAt} />
              </>
            ) : (
              "Never used"
            )}
            {token.agentId && (
              <>
                {" · "}
                <Link href={`/agents/${token.agentId}`} className="text-accent underline underline-offset-2">
                  See its agent
                </Link>
              </>
            )}
            {token.parentId && (
              <>
                {" · "}
                <Link href={`/tokens/${token.parentId}`} className="text-accent underline underline-offset-2">
                  See its parent
                </Link>
              </>
            )}
          </p>
        </div>
        {isLive(token) && <TokenActions token={token} />}
      </div>
      <ChildrenSection token={token} />
      <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="min-w-0 space-y-4">
          <BudgetsCard token={token} />
          <Card
            title="Spend"
            text={token.limits.delegate && "Without its children’s."}
            action={<Tabs label="Time shown" options={SPANS} value={period} onChange={setPeriod} />}
          >
            <SpendChart period={period} groupBy="model" tokenId={id} />
            <div className="mt-4 flex flex-wrap gap-2">
              <ButtonLink variant="secondary" href={`/requests?tokenId=${id}`}>
                <ScrollText />
                See its requests
              </ButtonLink>
              {isLive(token) && (
                <Allowed to="build">
                  <ButtonLink variant="secondary" href={`/playground?tokenId=${id}`}>
                    <FlaskConical />
                    Try it
                  </ButtonLink>
                </Allowed>
              )}
            </div>
          </Card>
        </div>
        <div className="min-w-0 space-y-4">
          <LimitsCard token={token} />
          <Card title="Secret" action={status !== "killed" && <RotateButton token={token} />}>
            <code className="text-[13px]">{hint}</code>
            <p className="mt-1 text-[13px] text-muted">Only its hash is stored, so it cannot be shown.</p>
          </Card>
        </div>
      </div>
    </div>
  );
}
