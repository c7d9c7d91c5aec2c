export const NOON = Date.parse("2030-06-12T12:00:00Z");
export const WORKSPACE = "ws/ws";
export const TOKEN = "ws/tok";

export const freshState = (fields = {}) => ({
  status: "active",
  stamp: "first",
  generation: 0,
  at: NOON,
  open: 0,
  held: 0,
  minuteRequests: 0,
  minuteTokens: 0,
  dayRequests: 0,
  spent: { total: 0, hour: 0, day: 0, week: 0, month: 0 },
  ...fields,
});

export const recordOf = (id, costNanos = 0, tokens = 0) => ({
  id,
  costNanos,
  inputTokens: tokens,
  outputTokens: 0,
});

/** A request that holds 100 nano-dollars, for a token with the given limits. */
export const admission = (id, limits = {}, fields = {}) => ({
  id,
  counted: false,
  notes: [],
  now: NOON,
  scopes: [
    { key: WORKSPACE, stamp: "first", budgets: {} },
    { key: TOKEN, stamp: "first", budgets: {}, ...limits },
  ],
  generation: 0,
  tokens: 0,
  fixed: 0,
  perOutputToken: 1,
  outputLimit: 100,
  leastOutputLimit: 10,
  canTighten: false,
  record: recordOf(id),
  ...fields,
});

export const settlement = (id, costNanos, fields = {}) => ({
  now: NOON,
  id,
  scopes: [WORKSPACE, TOKEN],
  record: recordOf(id, costNanos),
  ...fields,
});
