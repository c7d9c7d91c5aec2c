"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { Card } from "../kit/card";
import { RecordPage } from "../kit/record-page";
import { Time } from "../kit/time";
import { AgentActions } from "./agent-actions";
import { MeasuredCard, TrustCard } from "./figures";
import { byline, describeLimits } from "./labels";
import { Reviews } from "./reviews";
import { Snippets } from "./snippets";
import type { Entry } from "./types";

export function AgentPage({ id }: { id: string }): ReactNode {
  const [period, setPeriod] = useState("30d");
  const query = useQuery({
    queryKey: ["agent", id, period],
    queryFn: () => api.agents.get.query({ id, period }),
    placeholderData: keepPreviousData,
  });
  return (
    <RecordPage noun="agent" query={query}>
      {(agent) => (
        <div className="space-y-4">
          <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-3">
            <div className="min-w-0 grow basis-64 wrap-anywhere">
              <h1 className="text-xl font-semibold tracking-tight">{agent.name}</h1>
              <p className="mt-0.5 text-[13px] text-muted">{byline(agent)}</p>
              <p className="mt-2 text-[13px]">{agent.description}</p>
            </div>
            <AgentActions agent={agent} />
          </div>
          <div className="grid grid-cols-1 gap-4 lg:grid-cols-[minmax(0,1fr)_20rem]">
            <MeasuredCard measured={agent.measured} period={period} onPeriod={setPeriod} />
            <TrustCard trust={agent.trust} />
            <SetupCard agent={agent} />
            <Card title="Suggested limits" text="A starting point, which you can change for each token.">
              <ul className="space-y-1.5 text-[13px] wrap-anywhere empty:after:text-muted empty:after:content-['None']">
                {describeLimits(agent.limits).map((line) => (
                  <li key={line}>{line}</li>
                ))}
              </ul>
            </Card>
          </div>
          <Reviews agent={agent} />
        </div>
      )}
    </RecordPage>
  );
}

function SetupCard({ agent }: { agent: Entry }): ReactNode {
  const values = { origin: location.origin, token: "YOUR_TOKEN", model: agent.model ?? "MODEL" };
  return (
    <Card
      title="Set-up"
      text={
        agent.revisedAt && (
          <>
            Last changed <Time at={agent.revisedAt} />
          </>
        )
      }
    >
      <div className="flex flex-col gap-3">
        <Snippets agent={agent} values={values} />
        {agent.note && <p className="text-xs text-muted wrap-anywhere">{agent.note}</p>}
      </div>
    </Card>
  );
}
