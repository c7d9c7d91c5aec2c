"use client";

import type { ReactNode } from "react";
import { FirstRun } from "../first-run/first-run";
import { Allowed } from "../kit/allowed";
import { PageHeader } from "../kit/page-header";
import { ActiveTokens } from "./active-tokens";
import { Figures } from "./figures";

export function OverviewPage(): ReactNode {
  return (
    <>
      <PageHeader title="Overview" text="Who is spending, and how fast." />
      <Allowed to="administer">
        <FirstRun />
      </Allowed>
      <div className="space-y-4">
        <ActiveTokens />
        <Figures />
      </div>
    </>
  );
}
