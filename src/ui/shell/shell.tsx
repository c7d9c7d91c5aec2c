"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { OctagonX } from "lucide-react";
import { NuqsAdapter } from "nuqs/adapters/next/app";
import { type ReactNode, useLayoutEffect, useState } from "react";
import { Toaster } from "sonner";
import { WORKSPACE_HEADER } from "../../workspace-choice";
import { type Access, AccessContext, rememberWorkspace } from "../data/access";
import { api, workspaceHeader } from "../data/api";
import { createQueryClient } from "../data/query-client";
import { Allowed } from "../kit/allowed";
import { KillButton } from "../kit/kill-button";
import { SignOutButton } from "../session/sign-out-button";
import { Logo } from "./logo";
import { Nav } from "./nav";
import { PausedNotice } from "./paused-notice";
import { WorkspacePicker } from "./workspace-picker";

/** The frame of every signed-in page. It sticks, so that "Kill everything" is always on screen. */
export function Shell({ access, children }: { access: Access; children: ReactNode }): ReactNode {
  const [queryClient] = useState(createQueryClient);
  // A layout effect runs before those in which the page's queries start.
  useLayoutEffect(() => {
    workspaceHeader[WORKSPACE_HEADER] = access.workspaceId;
    rememberWorkspace(access.workspaceId);
  }, [access.workspaceId]);
  return (
    <AccessContext value={access}>
      <QueryClientProvider client={queryClient}>
        <div className="min-h-dvh md:flex">
          <header className="sticky top-0 z-30 flex shrink-0 justify-between bg-surface px-3 py-1 max-md:flex-wrap max-md:border-b md:h-dvh md:w-56 md:flex-col md:gap-2 md:border-r md:p-2">
            <div className="flex h-11 items-center gap-2 px-1 text-[15px] font-semibold tracking-tight md:px-2.5">
              <Logo className="size-6" />
              Boltvault
            </div>
            <WorkspacePicker />
            <Nav />
            <div className="flex gap-1 p-1 md:flex-col">
              <Allowed to="administer">
                <KillButton
                  question="Kill every token?"
                  consequence="Every token stops working for good, and all open requests end within a second. Your provider keys stay in the vault, so you can make new tokens. This cannot be undone."
                  confirmLabel="Kill all tokens"
                  doneMessage="Every token was killed."
                  kill={() => api.workspace.killAll.mutate({})}
                >
                  <OctagonX />
                  Kill everything
                </KillButton>
              </Allowed>
              <SignOutButton compact />
            </div>
          </header>
          <main className="mx-auto w-full max-w-6xl min-w-0 px-4 py-5 md:p-8">
            <NuqsAdapter>{children}</NuqsAdapter>
          </main>
        </div>
        <PausedNotice />
        {/* Under the dialogs: on a phone, a toast would cover the button that confirms the next kill. */}
        <Toaster theme="system" style={{ fontFamily: "inherit", zIndex: 30 }} />
      </QueryClientProvider>
    </AccessContext>
  );
}
