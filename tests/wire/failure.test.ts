import { describe, expect, it } from "vitest";
import { Refusal } from "../../src/errors";
import { encodeError, readProviderError } from "../../src/wire/failure";
import { open, refusal, WIRES } from "./harness";

it("a refusal takes the shape of each wire's errors", () => {
  const limited = new Refusal("rate_limited", "Slow down.", { retryAfterSeconds: 3 });
  const fields = { type: "rate_limit_error", message: "Slow down.", code: "rate_limited" };
  expect(encodeError("chat", limited)).toEqual({ error: { ...fields, param: null } });
  expect(encodeError("responses", limited)).toEqual(encodeError("chat", limited));
  expect(encodeError("messages", limited)).toEqual({ type: "error", error: fields });
  expect(encodeError("gemini", limited)).toMatchObject({
    error: {
      code: 429,
      status: "RESOURCE_EXHAUSTED",
      details: [{ reason: "rate_limited" }, { retryDelay: "3s" }],
    },
  });
});

it.each([
  [
    400,
    '{"error":{"message":"Too long","code":"context_length_exceeded"}}',
    { message: "Too long", code: "context_length_exceeded", keyRejected: false },
  ],
  [401, '{"detail":"Unauthorized"}', { message: "Unauthorized", keyRejected: true }],
  [403, '{"message":"The security token included in the request is invalid."}', { keyRejected: true }],
  [403, '{"error":{"message":"Your API key may not use this model"}}', { keyRejected: false }],
  [400, '{"code":"invalid-argument","error":"Incorrect API key provided."}', { keyRejected: true }],
  [400, '[{"error":{"message":"No.","details":[{"reason":"API_KEY_INVALID"}]}}]', { keyRejected: true }],
  [400, '{"error":{"message":"Invalid API key: Extra inputs are not permitted"}}', { keyRejected: false }],
  [
    400,
    '{"error":{"message":"Your credit balance is too low: Extra inputs are not permitted"}}',
    { outOfCredit: false },
  ],
  [400, '{"error":{"message":"You have reached your specified API usage limits."}}', { outOfCredit: true }],
  [400, '{"error":{"message":"Access denied","code":"Arrearage"}}', { outOfCredit: true }],
  [400, '{"error":{"message":"Blocked","code":"blocked_api_access"}}', { outOfCredit: true }],
  [403, '{"error":"Your team 1f0c has either used all available credits or"}', { outOfCredit: true }],
  [429, '{"error":{"message":"Quota","details":[{"retryDelay":"47.2s"}]}}', { retryAfterSeconds: 48 }],
  [
    422,
    '{"message":{"detail":[{"loc":["body","user"],"msg":"Extra input"}]}}',
    { message: "body.user: Extra input" },
  ],
  [502, "<html><title>502 Bad Gateway</title><body>nginx</body></html>", { message: "502 Bad Gateway" }],
  [503, "no healthy upstream", { message: "no healthy upstream" }],
  [500, "", { message: "The provider answered with status 500." }],
])("a provider's %i %s is understood", (status, text, expected) => {
  expect(readProviderError(status, text)).toMatchObject(expected);
});

describe.each(WIRES)("a %s reply with status 200", (wire) => {
  it.each([
    ["<html>", "not an answer"],
    ['{"ok":true}', ""],
    ['{"error":{"message":"Out of capacity"}}', "Out of capacity"],
  ])("is refused if it is %s", (text, cause) => {
    const exchange = open(wire);
    expect(() => exchange.reply(text)).toThrow(refusal("upstream_error", cause));
    expect(exchange.reading.state).toBe("failed");
  });
});
