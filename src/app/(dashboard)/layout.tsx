import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { clerkUserOf, homeOf } from "../../db/workspaces";
import { ClerkSession } from "../../ui/clerk/lazy";
import { Shell } from "../../ui/shell/shell";
import { currentViewer } from "../viewer";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const viewer = await currentViewer();
  if (viewer.kind !== "signed-in") redirect("/sign-in");
  const { workspaceId, memberId, role, personId = "" } = viewer.context;
  const shell = (
    <Shell access={{ workspaceId, memberId, role, hasPersonalKey: !homeOf(personId) }}>{children}</Shell>
  );
  const clerk = clerkUserOf(personId) && viewer.runtime.settings.clerk;
  return clerk ? <ClerkSession publishableKey={clerk.publishableKey}>{shell}</ClerkSession> : shell;
}
