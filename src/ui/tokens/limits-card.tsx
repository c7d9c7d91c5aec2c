import type { ReactNode } from "react";
import { formatCount, formatGrant } from "../../format";
import type { Token } from "../data/api";
import { useKeys } from "../data/lists";
import { Card } from "../kit/card";
import { Time } from "../kit/time";
import { EditButton } from "./edit-button";
import { COUNTS, ENDPOINT_LABELS, keyLabel } from "./limit-labels";

export function LimitsCard({ token }: { token: Token }): ReactNode {
  const { limits, keyIds, expiresAt } = token;
  const keys = useKeys();
  return (
    <Card
      title="Limits"
      text={token.parentId && "Its parent’s apply as well."}
      action={<EditButton token={token} label="Edit limits" />}
    >
      <dl className="-my-2 divide-y text-[13px] tabular-nums">
        <Limit label="Expiry" value={expiresAt && <Time at={expiresAt} />} unset="Never" />
        {COUNTS.map(([name, label]) => (
          <Limit key={name} label={label} value={limits[name]?.toLocaleString("en-US")} unset="No limit" />
        ))}
        <Limit label="Models" value={limits.models?.join(", ")} />
        <Limit label="Addresses" value={limits.ips?.join(", ")} />
        <Limit label="Endpoints" value={limits.endpoints?.map((name) => ENDPOINT_LABELS[name]).join(", ")} />
        <Limit label="Keys" value={keyIds?.map((id) => keyLabel(id, keys.data)).join(", ")} />
        <Limit label="MCP servers" value={limits.mcpServers?.map(formatGrant).join(", ")} unset="None" />
        <Limit label="Provider’s tools" value={limits.providerTools === false && "Refused"} unset="Allowed" />
        <Limit
          label="Cache"
          value={limits.cacheSeconds && formatCount(limits.cacheSeconds, "second")}
          unset="Off"
        />
        <Limit
          label="Loop breaker"
          value={limits.loopRepeats && formatCount(limits.loopRepeats, "repeat")}
          unset="Off"
        />
        <Limit label="Makes children" value={limits.delegate && "Yes"} unset="No" />
      </dl>
    </Card>
  );
}

function Limit({
  label,
  value,
  unset = "Any",
}: {
  label: string;
  value: ReactNode;
  unset?: string;
}): ReactNode {
  return (
    <div className="flex justify-between gap-4 py-2">
      <dt className="shrink-0 text-muted">{label}</dt>
      <dd className={`text-right wrap-anywhere ${value ? "font-medium" : "text-muted"}`}>{value || unset}</dd>
    </div>
  );
}
