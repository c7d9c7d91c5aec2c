"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useAccess, useMay } from "../data/access";
import { api } from "../data/api";
import { Allowed } from "../kit/allowed";
import { Card } from "../kit/card";
import { Loaded } from "../kit/loaded";
import { PageHeader } from "../kit/page-header";
import { ManagementKeys } from "./management-keys";
import { NewWorkspace } from "./new-workspace";
import { PersonalKey } from "./personal-key";
import { Rotation } from "./rotation";
import { WorkspaceForm } from "./workspace-form";

export function SettingsPage(): ReactNode {
  const { hasPersonalKey } = useAccess();
  const administers = useMay("administer");
  const owns = useMay("own");
  const workspace = useQuery({
    queryKey: ["settings"],
    queryFn: () => api.workspace.get.query({}),
    // A form that began from a cached copy would save limits that have been changed since.
    gcTime: 0,
  });
  return (
    <div className="max-w-3xl">
      <PageHeader
        title="Settings"
        text={
          owns
            ? "Limits across all tokens, keys for scripts, and the master key."
            : "Limits across all tokens, and keys for scripts."
        }
      >
        <Allowed to="own">
          <NewWorkspace />
        </Allowed>
      </PageHeader>
      <div className="space-y-4">
        <Card
          title="Workspace"
          text={`These limits count all tokens together, on top of each token’s own.${administers ? "" : " An admin can change them."}`}
        >
          <Loaded what="the workspace" query={workspace} height="h-72">
            {(saved) => (
              <fieldset disabled={!administers} className="min-w-0">
                <WorkspaceForm saved={saved} />
              </fieldset>
            )}
          </Loaded>
        </Card>
        <ManagementKeys />
        {hasPersonalKey && <PersonalKey />}
        <Allowed to="own">
          <Rotation />
        </Allowed>
      </div>
    </div>
  );
}
