import { getTableColumns, sql } from "drizzle-orm";
import type { Db } from "./database";
import { BUCKET_GROWTH } from "./latency-buckets";
import { type RequestRecord, requests } from "./schema";

const ONLY_ON_REFUSALS = ["refusalGroup", "count", "message"];
const COLUMNS = Object.entries(getTableColumns(requests)).filter(
  ([field]) => !ONLY_ON_REFUSALS.includes(field),
);
const NAMES = sql.raw(COLUMNS.map(([, column]) => `"${column.name}"`).join(", "));
const FIELDS = sql.raw(COLUMNS.map(([field, column]) => `"${field}" ${column.getSQLType()}`).join(", "));

const SUMS = Object.entries({
  requests: "count(*) filter (where attempt_of is null)",
  errors: "count(error) filter (where attempt_of is null)",
  unpriced: "count(*) filter (where attempt_of is null and cost_nanos is null)",
  input_tokens: "sum(input_tokens)",
  cache_read_tokens: "sum(cache_read_tokens)",
  cache_write_tokens: "sum(cache_write_tokens)",
  output_tokens: "sum(output_tokens)",
  reasoning_tokens: "sum(reasoning_tokens)",
  cost_nanos: "coalesce(sum(cost_nanos), 0)",
  cache_saved_nanos: "sum(cache_saved_nanos)",
});
const SUM_NAMES = sql.raw(SUMS.map(([name]) => name).join(", "));
const SUM_VALUES = sql.raw(SUMS.map(([, value]) => value).join(", "));
const SUM_UPDATES = sql.raw(SUMS.map(([name]) => `${name} = total.${name} + excluded.${name}`).join(", "));

/**
 * Stores records and adds them to the hourly totals in one statement. Only rows that were really inserted
 * are added, so a batch may arrive twice. The inserts are ordered, so two drains cannot deadlock.
 * Latencies are of models alone: an MCP stream can stand open for hours.
 */
export async function saveRequests(db: Db, records: RequestRecord[]): Promise<void> {
  if (records.length === 0) return;
  await db.execute(sql`
    with saved as (
      insert into requests (${NAMES})
      select * from json_to_recordset(${JSON.stringify(records)}::text::json) as record(${FIELDS}) order by id
      on conflict do nothing
      returning *
    ), closed as (
      delete from open_requests where id in (select id from saved)
    ), timed as (
      insert into latencies as total (workspace_id, span, start, measure, bucket, count)
      select workspace_id, span, date_trunc(span, ended_at, 'UTC'), measure,
        round(ln(greatest(ms, 1)) / ${Math.log(BUCKET_GROWTH)}::float8), count(*)
      from saved, (values ('hour'), ('day')) as spans(span),
        lateral (values ('duration', duration_ms), ('first_token', first_token_ms)) as time(measure, ms)
      where error is null and ms is not null and provider <> 'mcp'
      group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
      on conflict (workspace_id, span, start, measure, bucket) do update set count = total.count + excluded.count
    )
    insert into usage_hours as total (workspace_id, hour, token_id, key_id, model, provider, last_at, ${SUM_NAMES})
    select workspace_id, date_trunc('hour', ended_at, 'UTC'), token_id, key_id, model, provider, max(ended_at),
      ${SUM_VALUES}
    from saved group by 1, 2, 3, 4, 5, 6 order by 1, 2, 3, 4, 5
    on conflict (workspace_id, hour, token_id, key_id, model)
    do update set last_at = greatest(total.last_at, excluded.last_at), ${SUM_UPDATES}`);
}
