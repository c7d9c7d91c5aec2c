import type { ReactNode } from "react";
import { formatCount } from "../../format";
import { ButtonLink } from "../kit/button";
import { CopyButton } from "../kit/copy-button";
import { Sheet } from "../kit/sheet";
import { Attempts } from "./attempts";
import { FilterValue, type OnFilter } from "./filter-value";
import type { FilterName } from "./filters";
import { costOf, formatMs, type LoggedRequest, reasonOf } from "./logged-request";
import { OutcomeBadge } from "./outcome-badge";

const TITLES = { succeeded: "Request", failed: "Failed request", refused: "Refused request" };
const CACHE = { hit: "Hit: no provider was called", miss: "Miss" };

interface Props {
  request: LoggedRequest;
  onFilter: OnFilter;
  onClose: () => void;
}

export function RequestSheet({ request, onFilter, onClose }: Props): ReactNode {
  const { id, outcome, error, count, warnings, attempts, cache } = request;
  const filterable = (name: FilterName): ReactNode =>
    request[name] && <FilterValue request={request} name={name} onFilter={onFilter} />;
  return (
    <Sheet
      title={TITLES[outcome]}
      description={new Date(request.createdAt).toLocaleString()}
      onClose={onClose}
    >
      {error && (
        <div className="space-y-2 rounded-md border bg-page px-3 py-2.5 text-[13px] wrap-anywhere">
          <p>{reasonOf(request)}</p>
          {count > 1 && (
            <p className="text-muted">{formatCount(count, "refusal")} like this within a minute.</p>
          )}
          {error === "model_unpriced" && <ButtonLink href="/prices">Set a price</ButtonLink>}
        </div>
      )}
      <Facts
        title="Call"
        facts={{
          Status: <OutcomeBadge request={request} />,
          Reason: filterable("error"),
          Token: filterable("tokenId"),
          Alias: filterable("alias"),
          Model: filterable("model"),
          Provider: filterable("provider"),
          Key: filterable("keyId"),
          Cache: cache && CACHE[cache],
          Path: request.path,
          Address: request.ip ?? "Unknown",
          Client: request.client ?? "Unknown",
        }}
      />
      {attempts.length > 0 && <Attempts attempts={attempts} />}
      {outcome !== "refused" && <Measures request={request} />}
      {warnings.length > 0 && (
        <section className="text-[13px]">
          <h3 className="mb-1.5 font-semibold">Warnings</h3>
          <ul className="list-disc space-y-1 pl-4 wrap-anywhere">
            {[...new Set(warnings)].map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </section>
      )}
      <div className="flex items-center justify-between gap-3 border-t pt-4">
        <code className="text-xs wrap-anywhere text-muted">{id}</code>
        <CopyButton label="Copy request id" text={id} />
      </div>
      <ButtonLink variant="secondary" href={`/tokens/${request.tokenId}`}>
        Open its token
      </ButtonLink>
    </Sheet>
  );
}

function Measures({ request }: { request: LoggedRequest }): ReactNode {
  const count = (tokens: number): string => tokens.toLocaleString("en-US");
  return (
    <>
      <Facts
        title="Usage"
        facts={{
          Cost: <span className="font-medium">{costOf(request)}</span>,
          Counts: request.estimated ? "Estimated: the provider’s final counts were not seen" : "Exact",
          "Input tokens": count(request.inputTokens),
          "↳ from cache": count(request.cacheReadTokens),
          "↳ into cache": count(request.cacheWriteTokens),
          "Output tokens": count(request.outputTokens),
          "↳ reasoning": count(request.reasoningTokens),
        }}
      />
      <Facts
        title="Timing"
        facts={{
          Streamed: request.stream ? "Yes" : "No",
          "First token": request.firstTokenMs !== null && formatMs(request.firstTokenMs),
          Duration: formatMs(request.durationMs),
        }}
      />
    </>
  );
}

/** A fact with no value is left out. */
function Facts({ title, facts }: { title: string; facts: Record<string, ReactNode> }): ReactNode {
  return (
    <section className="text-[13px]">
      <h3 className="mb-1 font-semibold">{title}</h3>
      <dl className="tabular-nums">
        {Object.entries(facts).map(
          ([name, value]) =>
            value && (
              <div key={name} className="grid grid-cols-[7rem_minmax(0,1fr)] leading-6">
                <dt className="text-muted">{name}</dt>
                <dd className="wrap-anywhere">{value}</dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}
