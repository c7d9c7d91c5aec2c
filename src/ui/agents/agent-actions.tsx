import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { AgentDialog } from "./agent-dialog";
import { Confirmed } from "./confirmed";
import { MakeToken } from "./make-token";
import type { Entry } from "./types";

export function AgentActions({ agent }: { agent: Entry }): ReactNode {
  const { id, name, can, source } = agent;
  const [editing, setEditing] = useState(false);
  const router = useRouter();
  const leave = (): void => router.push("/agents");
  return (
    <div className="flex flex-wrap gap-2">
      {can.edit && (
        <>
          <Button onClick={() => setEditing(true)}>Edit</Button>
          <Confirmed
            label="Delete"
            title={`Delete ${name}?`}
            description="Its reviews go with it. Tokens that were made for it go on working."
            action={() => api.agents.delete.mutate({ id }).then(leave)}
          />
        </>
      )}
      {can.moderate && source === "others" && (
        <Confirmed
          label="Unshare"
          title={`Unshare ${name}?`}
          description="Only its own workspace will see it, and their activity log will say that a moderator did this."
          action={() => api.agents.unshare.mutate({ id }).then(leave)}
        />
      )}
      <MakeToken agent={agent} primary />
      {editing && <AgentDialog agent={agent} onClose={() => setEditing(false)} />}
    </div>
  );
}
