import { chat } from "./chat";
import { geminiEmbeddings, openaiEmbeddings } from "./embeddings";
import { gemini } from "./gemini";
import { MEDIA, playMedia } from "./media";
import { messages } from "./messages";
import { playRecording, playStream, playWhole } from "./play";
import type { Reply } from "./reply";
import { responses } from "./responses";
import { promptTokens } from "./tokens";
import { planTurn } from "./turn";
import type { Answer, BillLine, Json, SeenRequest, Turn, Wire } from "./types";
import { vendorOf } from "./vendors";

export interface Account {
  secret: string | undefined;
  bill: BillLine[];
  nextAnswer(request: SeenRequest): Answer;
}

/** Gemini's routes go by their method, such as ":countTokens". */
const BILLED: Record<string, Wire | ((turn: Turn) => Json)> = {
  "/v1/chat/completions": chat,
  "/v1/responses": responses,
  "/v1/messages": messages,
  ":generateContent": gemini,
  ":streamGenerateContent": gemini,
  "/v1/embeddings": openaiEmbeddings,
  ":embedContent": geminiEmbeddings,
  ":batchEmbedContents": geminiEmbeddings,
};

const COUNTS: Record<string, (tokens: number) => Json> = {
  "/v1/messages/count_tokens": (tokens) => ({ input_tokens: tokens }),
  "/v1/responses/input_tokens": (tokens) => ({ object: "response.input_tokens", input_tokens: tokens }),
  ":countTokens": (tokens) => ({ totalTokens: tokens }),
};

export async function serve(request: SeenRequest, reply: Reply, account: Account) {
  const url = new URL(`http://127.0.0.1${request.path}`);
  const vendor = vendorOf(request, url);
  const key = vendor.keyOf(request, url);
  if (account.secret !== undefined && key !== account.secret) {
    const { status, body } = vendor.rejectKey(String(key ?? ""));
    return reply.send(status, body);
  }

  const [, pathModel, route = url.pathname] =
    /^\/v1beta\/models\/(.+)(:\w+)$/.exec(decodeURIComponent(url.pathname)) ?? [];
  if (request.method === "GET" && /^\/v1(beta)?\/models$/.test(route)) return reply.send(200, vendor.models);

  const billed = BILLED[route];
  const count = COUNTS[route];
  if (request.method !== "POST" || !(billed || count || route in MEDIA)) {
    return reply.send(404, vendor.error(404, `No route for ${request.method} ${url.pathname}.`));
  }
  if (typeof request.body !== "object" || request.body === null) {
    return reply.send(400, vendor.error(400, "The body is not a JSON object."));
  }
  if (count) return reply.send(200, count(promptTokens(request.body)));

  const answer = account.nextAnswer(request);
  if ("recording" in answer) return playRecording(reply, answer.recording.response);
  if ("status" in answer) {
    await reply.until(answer.hold);
    return reply.send(answer.status, answer.body, answer.headers);
  }

  if (!billed) {
    const { body: fields, files } = request;
    return playMedia(reply, route, { model: pathModel ?? fields.model, fields, files, answer }, account.bill);
  }

  const wire = typeof billed === "function" ? undefined : billed;
  const plan = planTurn(request, pathModel ?? request.body.model, answer, wire);
  const { model, inputTokens, cacheReadTokens, outputTokens } = plan.turn;
  const line = { model, inputTokens, cacheReadTokens, outputTokens };
  account.bill.push(line);

  if (typeof billed === "function") return playWhole(reply, answer, billed(plan.turn));
  const streamed = pathModel ? route === ":streamGenerateContent" : request.body.stream === true;
  if (!streamed) return playWhole(reply, answer, billed.whole(plan.turn));
  // Without `alt=sse` Gemini's stream is one JSON array.
  if (pathModel && url.searchParams.get("alt") !== "sse") return reply.send(200, [billed.whole(plan.turn)]);
  return playStream(reply, answer, billed, plan, line);
}
