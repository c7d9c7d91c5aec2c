import Link from "next/link";
import { type ReactNode, useState } from "react";
import { formatCount, formatMoney } from "../../format";
import { type ActiveToken, useActiveTokens } from "../data/usage";
import { Loaded } from "../kit/loaded";
import { type Column, Table } from "../kit/table";
import { Spend } from "../tokens/spend";
import { TokenActions } from "../tokens/token-actions";

const COLUMNS: Column<ActiveToken>[] = [
  { header: "Token", className: "", cell: nameCell },
  {
    header: "Burn rate",
    className: "max-lg:text-right lg:w-36",
    cell: (token) => <BurnRate usdPerHour={token.burnUsdPerHour} />,
  },
  { header: "Spend", className: "lg:w-[32%]", cell: (token) => <Spend token={token} /> },
  {
    header: "Actions",
    needs: "build",
    className: "text-right lg:w-41",
    cell: (token) => <TokenActions token={token} />,
  },
];

export function ActiveTokens(): ReactNode {
  const active = useActiveTokens();
  const total = active.data?.reduce((sum, token) => sum + token.burnUsdPerHour, 0) ?? 0;
  return (
    <section aria-labelledby="spending-now">
      <div className="mb-2.5 flex items-baseline justify-between gap-3">
        <h2 id="spending-now" className="font-semibold tracking-tight">
          Spending now
        </h2>
        {total > 0 && (
          <p className="text-[13px] text-muted tabular-nums">
            <span className="font-medium text-ink">{formatMoney(total)}</span> an hour in all
          </p>
        )}
      </div>
      <Loaded what="the active tokens" query={active} height="h-40">
        {(tokens) => (tokens.length > 0 ? <Rows tokens={tokens} /> : <Quiet />)}
      </Loaded>
    </section>
  );
}

/** Rows keep their places under a pointer, so that a refresh does not swap one Kill for another. */
function Rows({ tokens }: { tokens: ActiveToken[] }): ReactNode {
  const [held, setHeld] = useState<string[]>([]);
  const place = ({ id }: ActiveToken): number => (held.includes(id) ? held.indexOf(id) : held.length);
  const rows = tokens.toSorted((a, b) => place(a) - place(b));
  // React sends a dialog's events here too, and reports no leaving when one closes under the pointer.
  const holdIfOver = (table: Element, target: EventTarget | null): void =>
    setHeld(target instanceof Node && table.contains(target) ? rows.map(({ id }) => id) : []);
  return (
    <div
      onPointerOver={(event) => holdIfOver(event.currentTarget, event.target)}
      onPointerOut={(event) => holdIfOver(event.currentTarget, event.relatedTarget)}
    >
      <Table label="Active tokens" columns={COLUMNS} items={rows} />
    </div>
  );
}

function Quiet(): ReactNode {
  return (
    <p className="rounded-lg border bg-surface px-4 py-6 text-center text-[13px] text-muted">
      No live token has made a request in the last five minutes.{" "}
      <Link href="/tokens" className="text-accent underline underline-offset-2">
        See all tokens
      </Link>
    </p>
  );
}

function nameCell({ id, name, requestsPerMinute, openRequests }: ActiveToken): ReactNode {
  const pace = Number(requestsPerMinute.toFixed(requestsPerMinute < 10 ? 1 : 0));
  return (
    <>
      <Link
        href={`/tokens/${id}`}
        title={name}
        className="block w-fit max-w-full truncate text-sm font-medium hover:underline"
      >
        {name}
      </Link>
      <div className="text-xs text-muted">
        {formatCount(pace, "request")} a minute
        {openRequests > 0 && <span className="font-medium text-accent"> · {openRequests} open</span>}
      </div>
    </>
  );
}

function BurnRate({ usdPerHour }: { usdPerHour: number }): ReactNode {
  return (
    <span className="whitespace-nowrap">
      <span className="text-base font-semibold tracking-tight">{formatMoney(usdPerHour)}</span>
      <span className="text-xs text-muted"> / hour</span>
    </span>
  );
}
