import { describe, expect, it } from "vitest";
import { PLACEHOLDER_SIGNATURE, packCallId, packSignature, unpackSignature } from "../../src/wire/signature";
import { HELLO, open, sent } from "./harness";

const signature = { issuer: "other/chat", value: "???>>>~~~" };
const PACKED = packSignature(signature);
const ID = packCallId({ id: "a", signature, thinking: [] });

describe("on the client's own wire", () => {
  it("Claude gets its own thinking and no one else's", () => {
    const own = { type: "thinking", thinking: "Mine.", signature: "native" };
    const use = { type: "tool_use", name: "clock", input: { id: ID } };
    const messages = [
      HELLO,
      { role: "assistant", content: [{ type: "redacted_thinking", data: PACKED }] },
      {
        role: "assistant",
        content: [own, { ...own, signature: packSignature(undefined) }, { ...use, id: ID }],
      },
      { role: "user", content: [{ type: "tool_result", tool_use_id: ID }] },
    ];
    expect(sent(open("messages", { messages })).messages).toEqual([
      HELLO,
      { role: "assistant", content: [own, { ...use, id: "a" }] },
      { role: "user", content: [{ type: "tool_result", tool_use_id: "a" }] },
    ]);
  });

  it("Gemini gets the placeholder on another provider's call", () => {
    const parts = [
      { text: "Hmm.", thought: true, thoughtSignature: PACKED },
      { text: "Looking.", thoughtSignature: PACKED },
      { functionCall: { id: ID, name: "clock" }, thoughtSignature: PACKED },
    ];
    expect(sent(open("gemini", { contents: [{ role: "model", parts }] })).contents[0].parts).toEqual([
      { text: "Looking." },
      { functionCall: { id: "a", name: "clock" }, thoughtSignature: PLACEHOLDER_SIGNATURE },
    ]);
  });

  it("a long integer is not rounded when a signature is taken out", () => {
    const body = `{"model":"m","seed":12345678901234567891,"messages":[{"role":"tool","tool_call_id":"${ID}"}]}`;
    expect(open("chat", body).body().toString()).toMatch(/12345678901234567891.*"tool_call_id":"a"/);
  });

  it("a body that only quotes a signature passes byte for byte", () => {
    const body = `{ "model": "gpt-5.4", "input": "${ID} ${PACKED}" }`;
    expect(open("responses", body).body().toString()).toBe(body);
  });
});

it("a packed signature survives a client that encodes it again", () => {
  expect(unpackSignature(Buffer.from(PACKED, "base64").toString("base64url"))).toEqual(signature);
});
