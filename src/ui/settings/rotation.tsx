import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { formatCount } from "../../format";
import { api, type Outputs } from "../data/api";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { ErrorNote } from "../kit/error-note";
import { Loaded } from "../kit/loaded";

export function Rotation(): ReactNode {
  const rotation = useQuery({ queryKey: ["rotation"], queryFn: () => api.rotation.get.query({}) });
  return (
    <Card title="Master key rotation" text="The master key seals provider keys and stored responses.">
      <Loaded what="the rotation’s status" query={rotation} height="h-16">
        {(status) => (status.remaining > 0 ? <Unfinished {...status} /> : <Finished {...status} />)}
      </Loaded>
    </Card>
  );
}

type Status = Outputs["rotation"]["get"];

function Finished({ masterKeyId, scope }: Status): ReactNode {
  return (
    <div className="flex gap-2.5 text-[13px]">
      <CircleCheck className="mt-0.5 size-4 shrink-0 text-accent" />
      <div className="space-y-1">
        <p className="font-medium">
          Everything in this {scope} is sealed under the current key, <code>{masterKeyId}</code>.
        </p>
        <p className="text-muted">
          {scope === "deployment" ? (
            <>
              To replace it, set a new <code>VAULT_MASTER_KEY</code>, put the old one in{" "}
              <code>VAULT_PREVIOUS_KEYS</code>, and re-seal here. With several instances, follow the order in{" "}
              <code>docs/rotation.md</code>.
            </>
          ) : (
            "Other workspaces are not counted, and may still need an older key."
          )}
        </p>
      </div>
    </div>
  );
}

function Unfinished({ masterKeyId, scope, remaining, missingKey }: Status): ReactNode {
  const resealing = useMutation({
    mutationFn: () => api.rotation.run.mutate({}),
    onSuccess: ({ resealed }) => toast(`Re-sealed ${formatCount(resealed, "row")}.`),
  });
  const damaged = resealing.data?.damaged ?? [];
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3 text-[13px]">
        <div className="space-y-1">
          <p className="font-medium">
            An older key still seals {formatCount(remaining, "row")} in this {scope}.
          </p>
          <p className="text-muted">
            Keep that key until all are sealed under <code>{masterKeyId}</code>. A run takes up to 20 seconds.
          </p>
        </div>
        <Button variant="primary" busy={resealing.isPending} onClick={() => resealing.mutate()}>
          Re-seal now
        </Button>
      </div>
      {missingKey > 0 && (
        <ErrorNote>
          The key that opens {formatCount(missingKey, "row")} is not set. Add it to{" "}
          <code>VAULT_PREVIOUS_KEYS</code>.
        </ErrorNote>
      )}
      {damaged.length > 0 && (
        <ErrorNote>
          These were altered and open under no key: {damaged.join(", ")}. Kill such a provider key and add it
          again. A stored response expires by itself.
        </ErrorNote>
      )}
      {resealing.error && <ErrorNote>{resealing.error.message}</ErrorNote>}
    </>
  );
}
