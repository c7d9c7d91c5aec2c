import { objectOf, objectsOf, parseObject, textOf } from "../../wire/lenient";
import { SseSplitter } from "../../wire/sse";
import { workspaceHeader } from "../data/api";

export interface Chat {
  tokenId: string;
  model: string;
  messages: { role: "user" | "assistant"; content: string }[];
}

export type ChatEvent = { kind: "admitted"; requestId: string } | { kind: "text"; text: string };

/** Sends a chat as a token. A refusal, before the answer or within it, is thrown in the gateway's own words. */
export async function* streamChat(
  { tokenId, ...chat }: Chat,
  signal: AbortSignal,
): AsyncGenerator<ChatEvent> {
  const response = await fetch(`/api/playground?${new URLSearchParams({ id: tokenId })}`, {
    method: "POST",
    headers: { "content-type": "application/json", ...workspaceHeader },
    body: JSON.stringify({ ...chat, stream: true }),
    signal,
  }).catch(lostConnection);
  if (!response.ok || !response.body) {
    const message = textOf(objectOf(parseObject(await response.text())?.error).message);
    throw new Error(message || `The server answered with status ${response.status}.`);
  }
  yield { kind: "admitted", requestId: response.headers.get("x-boltvault-request-id") ?? "" };

  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const splitter = new SseSplitter();
  for (;;) {
    const { done, value } = await reader.read().catch(lostConnection);
    if (done) return;
    for (const { data = "" } of splitter.push(value)) {
      const chunk = parseObject(data);
      if (chunk?.error) throw new Error(textOf(objectOf(chunk.error).message) || "The answer broke off.");
      const delta = objectOf(objectsOf(chunk?.choices)[0]?.delta);
      const text = textOf(delta.content) + textOf(delta.refusal);
      if (text) yield { kind: "text", text };
    }
  }
}

function lostConnection(cause: unknown): never {
  throw new Error("The connection to Boltvault was lost. Check that it is running.", { cause });
}
