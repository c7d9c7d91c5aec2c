import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AgentPage } from "../../../../ui/agents/agent-page";

export const metadata: Metadata = { title: "Agent" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <AgentPage id={id} />;
}
