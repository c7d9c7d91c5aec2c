import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { formatCount } from "../../format";
import { api } from "../data/api";
import { AlertDialog } from "../kit/alert-dialog";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { Loaded } from "../kit/loaded";

export function CacheCard(): ReactNode {
  const cache = useQuery({ queryKey: ["cache"], queryFn: () => api.cache.get.query({}) });
  return (
    <Card title="Cache" text="A request that repeats exactly is answered from here, free." action={<Purge />}>
      <Loaded what="the cache’s size" query={cache} height="h-5">
        {({ entries, bytes, maxBytes }) =>
          entries === 0 ? (
            <p className="text-[13px] text-muted">
              It is empty. A token uses it once “Cache answers for” is set among its limits.
            </p>
          ) : (
            <p className="text-[13px] tabular-nums">
              <span className="font-medium">{formatCount(entries, "answer")}</span>, in {formatBytes(bytes)}{" "}
              of {formatBytes(maxBytes)}.{" "}
              <span className="text-muted">When it is full, the oldest go first.</span>
            </p>
          )
        }
      </Loaded>
    </Card>
  );
}

function Purge(): ReactNode {
  const [asking, setAsking] = useState(false);
  const purging = useMutation({
    mutationFn: () => api.cache.purge.mutate({}),
    onSuccess: ({ purged }) => {
      toast.success(`Purged ${formatCount(purged, "answer")}.`);
      setAsking(false);
    },
  });
  const ask = (): void => {
    purging.reset();
    setAsking(true);
  };
  return (
    <>
      <Allowed to="administer">
        <Button onClick={ask}>Purge</Button>
      </Allowed>
      {asking && (
        <AlertDialog
          title="Purge the cache?"
          description="Every cached answer of this workspace is deleted. Each is paid for again when it is next asked for."
          error={purging.error?.message}
          onCancel={() => setAsking(false)}
        >
          <Button variant="danger" busy={purging.isPending} onClick={() => purging.mutate()}>
            Purge cache
          </Button>
        </AlertDialog>
      )}
    </>
  );
}

function formatBytes(bytes: number): string {
  const [amount, unit] = bytes < 2 ** 20 ? [bytes / 2 ** 10, "KB"] : [bytes / 2 ** 20, "MB"];
  return `${amount.toLocaleString("en-US", { maximumFractionDigits: 1 })} ${unit}`;
}
