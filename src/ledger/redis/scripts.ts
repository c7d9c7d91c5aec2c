import { hash } from "node:crypto";
import { COMFORTABLE_OUTPUT } from "../judge";
import { CLOCK_SKEW_MS } from "../windows";
import type { Script } from "./connection";

// These scripts mirror `judge.ts` and `memory-ledger.ts`, and a property test holds the two to the same results.
// Upstash bills every command inside a script, so each reads all that it needs with one MGET.
// Admits and settles come in batches, whose calls take effect one after the other and share those commands.

/** What replaces a hold once it is settled, so that a resent admit or settle changes nothing. */
export const SETTLED = "settled";

/** A state is a JSON array in the order of `encoding.ts`. Each of its last five numbers is a period's spend. */
const STATE = `
local STATUS, STAMP, GENERATION, AT, OPEN, HELD, MINUTE_REQUESTS, MINUTE_TOKENS, DAY_REQUESTS, SPENT =
  1, 2, 3, 4, 5, 6, 7, 8, 9, 9
local PERIODS, DAY = 5, 3

-- cjson would round numbers to 14 digits.
local function encode(state)
  return string.format('["%s","%s",%d,%d,%d,%d,%d,%d,%d,%d,%d,%d,%d,%d]', unpack(state))
end

local function rolled(text, clock)
  local state = cjson.decode(text)
  local at = state[AT]
  if at < clock.minute then
    state[MINUTE_REQUESTS], state[MINUTE_TOKENS] = 0, 0
    if at < clock.starts[DAY] then state[DAY_REQUESTS] = 0 end
    for period = 1, PERIODS do
      if at < clock.starts[period] then state[SPENT + period] = 0 end
    end
  end
  if clock.now > at or at - clock.now > ${CLOCK_SKEW_MS} then state[AT] = clock.now end
  return state
end

-- A hold's first line is [amount, output limit, tokens, time placed, places under concurrency]. The rest is not read here.
local function holdOf(text)
  return cjson.decode(string.sub(text, 1, string.find(text, '\\n', 1, true) - 1))
end
`;

/**
 * KEYS: leases, queue, then the scopes, holds and notes that a batch names by number. ARGV: the clock, the batch, then a
 * text for each of its calls. The reply is a result for each call, each scope's state after the last, and the notes.
 */
const BATCH = `${STATE}
local LEASES, QUEUE = KEYS[1], KEYS[2]
local clock, batch = cjson.decode(ARGV[1]), cjson.decode(ARGV[2])
local keys = {unpack(KEYS, 3)}
local found = redis.call('MGET', unpack(keys))
local known, touched, writes = {}, {}, {}
for key = 1, batch.scopeCount do
  if found[key] then known[key] = rolled(found[key], clock) end
end

-- Nil if the ledger lacks one of them.
local function statesOf(call)
  local states = {}
  for index, key in ipairs(call.keys) do
    if not known[key] then return nil end
    states[index] = known[key]
  end
  return states
end

local function write(key, text)
  writes[#writes + 1] = keys[key]
  writes[#writes + 1] = text
end

local function runEach(run)
  local results, texts = {}, {}
  for index, call in ipairs(batch.calls) do results[index] = run(call, ARGV[2 + index]) end
  for key = 1, batch.scopeCount do
    texts[key] = known[key] and encode(known[key]) or ''
    if known[key] and touched[known[key]] then write(key, texts[key]) end
  end
  local notes = {}
  for key = batch.firstNote, #keys do notes[#notes + 1] = found[key] or '' end
  if #writes > 0 then redis.call('MSET', unpack(writes)) end
  return {table.concat(results, ','), table.concat(texts, '\\n'), unpack(notes)}
end
`;

/** A call's text is the rest of its hold. Its result is an outcome and two numbers. */
export const ADMIT = script(`${BATCH}
local function tightest(request, states, withHolds)
  local nanos, scope, period
  for index, state in ipairs(states) do
    for each, cap in ipairs(batch.limits[request.limits[index]].budgets) do
      local room = cap - state[SPENT + each] - (withHolds and state[HELD] or 0)
      if cap >= 0 and (not nanos or room < nanos) then nanos, scope, period = room, index, each end
    end
  end
  return nanos, scope, period
end
local function cost(request, output) return request.fixed + output * request.perOutputToken end
local function buys(request, nanos)
  return request.perOutputToken > 0 and math.floor(nanos / request.perOutputToken) or request.outputLimit
end

local function judgeBudgets(request, states)
  local asked, least = request.outputLimit, request.leastOutputLimit
  local free, freeScope, freePeriod = tightest(request, states, true)
  if not free or cost(request, asked) == 0 then return 'admitted', asked end

  local comfortable = math.min(asked, ${COMFORTABLE_OUTPUT})
  local wanted = math.min(asked, math.max(comfortable, buys(request, math.floor(free / 4))))
  if cost(request, wanted) <= free then return 'admitted', wanted end

  local left, leftScope, leftPeriod = tightest(request, states, false)
  if left <= 0 or left < least * request.perOutputToken then return 'exhausted', leftScope, leftPeriod end
  if request.canTighten then return 'tighten' end
  if cost(request, comfortable) <= free then return 'admitted', buys(request, free - request.fixed) end
  if cost(request, least) > left then return 'exhausted', leftScope, leftPeriod end

  local affordable = math.min(comfortable, buys(request, left - request.fixed))
  if cost(request, affordable) <= free then return 'admitted', affordable end
  return 'busy', freeScope, freePeriod
end

local function judge(request, states)
  for index, state in ipairs(states) do
    local stamp = batch.limits[request.limits[index]].stamp or state[STAMP]
    if state[STATUS] ~= 'active' or stamp ~= state[STAMP] then return 'changed' end
  end
  if request.generation < states[1][GENERATION] then return 'changed' end

  local outcome, first, second = judgeBudgets(request, states)
  if outcome == 'exhausted' then return outcome, first, second end
  for index, state in ipairs(states) do
    local limits = batch.limits[request.limits[index]]
    if request.requests > 0 and limits.rpd and state[DAY_REQUESTS] >= limits.rpd then return 'rpd', index end
    if request.requests > 0 and limits.rpm and state[MINUTE_REQUESTS] >= limits.rpm then return 'rpm', index end
    if limits.tpm and state[MINUTE_TOKENS] + request.tokens > limits.tpm then return 'tpm', index end
    if request.places > 0 and limits.concurrency and state[OPEN] >= limits.concurrency then return 'concurrency', index end
  end
  return outcome, first, second
end

local leases = {}
local function admit(request, rest)
  local states, placed = statesOf(request), found[request.hold]
  if not states or placed == '${SETTLED}' then return 'changed' end
  if placed then
    local hold = holdOf(placed)
    return 'admitted', hold[2], hold[1]
  end
  local outcome, granted, detail = judge(request, states)
  if outcome ~= 'admitted' then return outcome, granted, detail end

  local amount = cost(request, granted)
  for _, state in ipairs(states) do
    state[OPEN] = state[OPEN] + request.places
    state[HELD] = state[HELD] + amount
    state[MINUTE_REQUESTS] = state[MINUTE_REQUESTS] + request.requests
    state[MINUTE_TOKENS] = state[MINUTE_TOKENS] + request.tokens
    state[DAY_REQUESTS] = state[DAY_REQUESTS] + request.requests
    touched[state] = true
  end
  found[request.hold] = string.format('[%d,%d,%d,%d,%d]\\n', amount, granted, request.tokens, clock.now, request.places) .. rest
  write(request.hold, found[request.hold])
  leases[#leases + 1] = batch.lapsesAt
  leases[#leases + 1] = request.id
  return outcome, granted, amount
end

local reply = runEach(function(request, rest)
  local outcome, first, second = admit(request, rest)
  return string.format('["%s",%d,%d]', outcome, first or 0, second or 0)
end)
if #leases > 0 then redis.call('ZADD', LEASES, unpack(leases)) end
return reply
`);

/** A call's text is its queue entry, or ''. Its result is whether the ledger has all of its scopes. */
export const SETTLE = script(`${BATCH}
local ended, entries = {}, {}
local reply = runEach(function(settlement, entry)
  local states, placed = statesOf(settlement), found[settlement.hold]
  if not states then return 'false' end
  if placed == '${SETTLED}' then return 'true' end

  local hold = placed and holdOf(placed)
  local extraTokens = settlement.tokens - (hold and hold[3] or 0)
  if not (hold and hold[4] >= clock.minute) then extraTokens = math.max(0, extraTokens) end
  for _, state in ipairs(states) do
    if hold then
      state[OPEN] = state[OPEN] - hold[5]
      state[HELD] = state[HELD] - hold[1]
    end
    state[MINUTE_TOKENS] = math.max(0, state[MINUTE_TOKENS] + extraTokens)
    for period = 1, PERIODS do state[SPENT + period] = state[SPENT + period] + settlement.cost end
    touched[state] = true
  end
  found[settlement.hold] = '${SETTLED}'
  redis.call('SET', keys[settlement.hold], '${SETTLED}', 'EX', settlement.rememberSeconds)
  if entry ~= '' then entries[#entries + 1] = entry end
  ended[#ended + 1] = settlement.id
  return 'true'
end)
if #entries > 0 then redis.call('XADD', QUEUE, '*', 'entries', table.concat(entries, ',')) end
if #ended > 0 then redis.call('ZREM', LEASES, unpack(ended)) end
return reply
`);

/** KEYS: queue, scope. ARGV: change, queue entry or ''. */
export const CHANGE = script(`${STATE}
local text = redis.call('GET', KEYS[2])
if not text then return 'unknown' end
local state, change = cjson.decode(text), cjson.decode(ARGV[1])
if state[STATUS] == 'killed' then return 'killed' end
state[STATUS] = change.status or state[STATUS]
state[STAMP] = change.stamp or state[STAMP]
state[GENERATION] = math.max(state[GENERATION], change.generation or 0)
redis.call('SET', KEYS[2], encode(state))
if ARGV[2] ~= '' then redis.call('XADD', KEYS[1], '*', 'entries', ARGV[2]) end
return 'changed'
`);

function script(text: string): Script {
  return { sha: hash("sha1", text), text };
}
