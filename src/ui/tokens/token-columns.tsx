import { CornerDownRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useAccess } from "../data/access";
import type { Token } from "../data/api";
import { isLive } from "../data/lists";
import { StatusBadge } from "../kit/status-badge";
import { type Column, NameCell } from "../kit/table";
import { Time } from "../kit/time";
import type { PlacedToken } from "./family";
import { Spend } from "./spend";
import { TokenActions } from "./token-actions";

export const TOKEN_COLUMNS: Column<PlacedToken>[] = [
  { header: "Token", className: "", cell: (token) => <Name token={token} /> },
  {
    header: "Status",
    className: "max-lg:text-right lg:w-26",
    cell: (token) => <StatusBadge status={token.status} />,
  },
  {
    header: "Spend",
    className: "col-span-2 lg:w-[28%] xl:w-[32%]",
    cell: (token) => <Spend token={token} />,
  },
  { header: "Last used", className: "text-muted lg:w-32 xl:w-40", cell: activityCell },
  {
    header: "Actions",
    needs: "build",
    className: "text-right lg:w-41",
    cell: (token) => isLive(token) && <TokenActions token={token} />,
  },
];

function Name({ token }: { token: PlacedToken }): ReactNode {
  const { id, name, hint, depth, memberId, memberName } = token;
  const isOwn = useAccess().memberId === memberId;
  return (
    <div className="flex gap-1.5" style={{ paddingLeft: `${Math.max(0, depth - 1) * 1.25}rem` }}>
      {depth > 0 && (
        <CornerDownRight role="img" aria-label="Child" className="mt-0.5 size-3.5 shrink-0 text-muted" />
      )}
      {/* Rows are many, and each prefetch would be a call to the server. */}
      <Link
        href={`/tokens/${id}`}
        prefetch={false}
        className="block min-w-0 grow rounded-sm hover:text-accent"
      >
        <NameCell name={name} hint={isOwn ? hint : `${hint} · ${memberName}`} />
      </Link>
    </div>
  );
}

function activityCell(token: Token): ReactNode {
  return (
    <>
      {lastUse(token)}
      {token.expiresAt && isLive(token) && (
        <div className="text-xs">
          Expires <Time at={token.expiresAt} />
        </div>
      )}
    </>
  );
}

function lastUse({ openRequests, lastUsedAt }: Token): ReactNode {
  if (openRequests > 0) return <span className="font-medium text-accent">{openRequests} running now</span>;
  if (!lastUsedAt) return "Never used";
  return (
    <>
      <span className="lg:hidden">Used </span>
      <Time at={lastUsedAt} />
    </>
  );
}
