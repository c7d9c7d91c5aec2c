import Anthropic from "@anthropic-ai/sdk";
import { GoogleGenAI } from "@google/genai";
import OpenAI from "openai";
import { expect } from "vitest";
import { QUIRKS } from "../../src/wire/chat/quirks";
import { type Exchange, openExchange, readRequest } from "../../src/wire/exchange";
import { parseDocument } from "../../src/wire/json";
import type { WireName } from "../../src/wire/metering";
import type { Quirks, Target } from "../../src/wire/target";

export const WIRES: WireName[] = ["chat", "responses", "messages", "gemini"];

/** Every client wire with every provider wire, and the twelve of them that are translated. */
export const PAIRS = WIRES.flatMap((client) =>
  WIRES.map((provider): [WireName, WireName] => [client, provider]),
);
export const CROSSINGS = PAIRS.filter(([client, provider]) => client !== provider);

const USUAL = {
  chat: { provider: "openai", model: "gpt-4o" },
  responses: { provider: "openai", model: "gpt-5.4" },
  messages: { provider: "anthropic", model: "claude-haiku-4-5" },
  gemini: { provider: "google", model: "gemini-3.5-flash" },
  converse: { provider: "bedrock", model: "us.anthropic.claude-haiku-4-5-20251001-v1:0" },
};

export function target(
  wire: Target["wire"],
  model = USUAL[wire].model,
  provider = USUAL[wire].provider,
): Target {
  const rows: Record<string, Quirks> = QUIRKS;
  return { wire, provider, model, quirks: rows[provider] ?? {}, maxOutputTokens: 64_000 };
}

export const HELLO = { role: "user", content: "Hello" };

const SMALLEST = {
  chat: { messages: [HELLO] },
  responses: { input: "Hello" },
  messages: { max_tokens: 1000, messages: [HELLO] },
  gemini: { contents: [{ parts: [{ text: "Hello" }] }] },
};

/** `fields` are laid over the wire's smallest request; a string is the whole body. */
export function open(wire: WireName, fields: object | string = {}, to = target(wire), sse = true): Exchange {
  return openExchange(clientRequest(wire, fields, to, sse), to);
}

export function clientRequest(wire: WireName, fields: object | string, to: Target, sse = true) {
  const model = wire === "gemini" ? undefined : to.model;
  const text = typeof fields === "string" ? fields : JSON.stringify({ model, ...SMALLEST[wire], ...fields });
  const fromPath = wire === "gemini" ? { model: to.model, stream: true, sse } : undefined;
  return readRequest(wire, parseDocument(text), fromPath);
}

export function sent(exchange: Exchange, outputLimit?: number) {
  return JSON.parse(exchange.body(outputLimit));
}

export function refusal(code: string, mentions: string) {
  return expect.objectContaining({ code, message: expect.stringContaining(mentions) });
}

/** Frames each event as its wire would: named after its `type`, if it has one. */
export function sse(...events: (Record<string, unknown> | string)[]): string {
  return events
    .map((event) => {
      if (typeof event === "string") return `data: ${event}\n\n`;
      return `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`;
    })
    .join("");
}

export function relay(exchange: Exchange, ...pieces: string[]): string {
  const stream = exchange.stream();
  return pieces.map((piece) => stream.push(piece)).join("") + stream.end();
}

/** Without the times and random ids that differ from one run to the next. */
export function steady(text: string): string {
  return text.replace(/"(created|created_at|completed_at)":\d+|_[0-9a-f]{32}/g, "");
}

function answering(text: string) {
  return async () => new Response(text, { headers: { "content-type": "text/event-stream" } });
}

export function chatCompletion(stream: string) {
  const client = new OpenAI({ apiKey: "test", fetch: answering(stream) });
  return client.chat.completions.stream({ model: "m", messages: [] }).finalChatCompletion();
}

/** The text that a wire's own SDK reads from a stream, by its strictest helper. */
export const readWithSdk: Record<WireName, (stream: string) => Promise<string>> = {
  chat: async (stream) => (await chatCompletion(stream)).choices[0]?.message.content ?? "",
  async responses(stream) {
    const client = new OpenAI({ apiKey: "test", fetch: answering(stream) });
    let text = "";
    const events = client.responses.stream({ model: "m", input: "" });
    await events.on("response.output_text.delta", ({ delta }) => (text += delta)).done();
    return text;
  },
  async messages(stream) {
    const client = new Anthropic({ apiKey: "test", fetch: answering(stream) });
    const { content } = await client.messages
      .stream({ model: "m", max_tokens: 1, messages: [] })
      .finalMessage();
    return content.map((block) => (block.type === "text" ? block.text : "")).join("");
  },
  async gemini(stream) {
    const client = new GoogleGenAI({ apiKey: "test", httpOptions: { fetch: answering(stream) } });
    let text = "";
    for await (const chunk of await client.models.generateContentStream({ model: "m", contents: "Hello" })) {
      const parts = chunk.candidates?.[0]?.content?.parts ?? [];
      text += parts.map((part) => (part.thought ? "" : (part.text ?? ""))).join("");
    }
    return text;
  },
};
