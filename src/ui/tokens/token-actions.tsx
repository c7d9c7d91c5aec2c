import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { formatCount } from "../../format";
import { api, type Token } from "../data/api";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { KillButton } from "../kit/kill-button";

export function TokenActions({ token }: { token: Token }): ReactNode {
  const { id, name, status, openRequests } = token;
  const paused = status === "paused";
  const fromAbove = paused && token.pausedById !== id;
  const toggling = useMutation({
    mutationFn: () => (paused ? api.tokens.resume : api.tokens.pause).mutate({ id }),
    onError: (error) => toast.error(error.message),
  });
  const open = openRequests > 0 ? `Its ${formatCount(openRequests, "open request")}` : "Any open request";
  return (
    <Allowed to="build">
      <div className="flex justify-end gap-2">
        <Button
          className="w-19"
          busy={toggling.isPending}
          disabled={fromAbove}
          title={fromAbove ? "A token above it is paused, or its owner is a viewer." : undefined}
          onClick={() => toggling.mutate()}
        >
          {paused ? "Resume" : "Pause"}
        </Button>
        <KillButton
          question={`Kill “${name}”?`}
          consequence={`${open} will end within a second, and every later call with this token${token.limits.delegate ? " or its children" : ""} will be refused. This cannot be undone.`}
          confirmLabel="Kill token"
          doneMessage={`“${name}” was killed.`}
          kill={() => api.tokens.kill.mutate({ id })}
        />
      </div>
    </Allowed>
  );
}
