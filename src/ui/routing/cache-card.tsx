import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../format";
import { api } from "../data/api";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { ConfirmDialog } from "../kit/confirm-dialog";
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
  return (
    <>
      <Allowed to="administer">
        <Button onClick={() => setAsking(true)}>Purge</Button>
      </Allowed>
      {asking && (
        <ConfirmDialog
          title="Purge the cache?"
          description="Every cached answer of this workspace is deleted. Each is paid for again when it is next asked for."
          confirmLabel="Purge cache"
          action={() => api.cache.purge.mutate({})}
          doneMessage={({ purged }) => `Purged ${formatCount(purged, "answer")}.`}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

function formatBytes(bytes: number): string {
  const [amount, unit] = bytes < 2 ** 20 ? [bytes / 2 ** 10, "KB"] : [bytes / 2 ** 20, "MB"];
  return `${amount.toLocaleString("en-US", { maximumFractionDigits: 1 })} ${unit}`;
}
