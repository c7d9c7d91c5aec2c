import type { Reply } from "./reply";
import { dataFrame, eventFrame } from "./sse";
import { tokensIn } from "./tokens";
import type { BillLine, Generated, Json, SeenRequest } from "./types";

/** Every byte value, so that a relay which takes audio for text is caught. */
export const SOUND = Buffer.from(Array.from({ length: 16_384 }, (_, index) => index % 256));
const PICTURE = Buffer.from("a picture").toString("base64");

/** OpenAI's published output tokens for a square and for an oblong image. */
const IMAGE_TOKENS: Record<string, number[]> = { low: [272, 408], medium: [1056, 1584], high: [4160, 6240] };
const TOKENS_PER_INPUT_IMAGE = 323;

interface Call {
  model: string;
  fields: SeenRequest["body"];
  files: Buffer[];
  answer: Generated;
}

/** What is billed, and the answer: one JSON body, or pieces of another type. */
interface Outcome {
  line: Partial<BillLine>;
  json?: Json;
  type?: string;
  pieces?: (string | Buffer)[];
}

const EVENTS = "text/event-stream";

function speech({ model, fields, answer }: Call): Outcome {
  const byToken = { inputTokens: tokensIn(fields.input), outputTokens: 2 * fields.input.length };
  const line = model.startsWith("gpt-") ? byToken : { characters: [...fields.input].length };
  if (fields.stream_format !== "sse")
    return { line, type: "audio/mpeg", pieces: Array(answer.chunks ?? 3).fill(SOUND) };
  const usage = { input_tokens: byToken.inputTokens, output_tokens: byToken.outputTokens };
  const delta = dataFrame({ type: "speech.audio.delta", audio: SOUND.toString("base64") });
  return { line, type: EVENTS, pieces: [delta, dataFrame({ type: "speech.audio.done", usage })] };
}

/** It hears a WAV file with the usual header of 44 bytes, and takes anything else for a second of sound. */
function transcript({ model, fields, files: [file], answer }: Call): Outcome {
  const isWav = file?.toString("latin1", 0, 4) === "RIFF";
  const seconds = isWav ? Math.ceil((file.length - 44) / file.readUInt32LE(28)) : 1;
  const text = answer.text ?? "Hello from the simulator.";
  if (!model.startsWith("gpt-4o")) {
    if (fields.response_format === "text") return { line: { seconds }, type: "text/plain", pieces: [text] };
    return { line: { seconds }, json: { text, usage: { type: "duration", seconds } } };
  }
  const details = { text_tokens: tokensIn(fields.prompt ?? ""), audio_tokens: 10 * seconds };
  const inputTokens = details.text_tokens + details.audio_tokens;
  const line = { inputTokens, mediaTokens: details.audio_tokens, outputTokens: tokensIn(text) };
  const usage = {
    type: "tokens",
    input_tokens: inputTokens,
    input_token_details: details,
    output_tokens: line.outputTokens,
  };
  if (fields.stream !== "true") return { line, json: { text, usage } };
  const events = [
    { type: "transcript.text.delta", delta: text },
    { type: "transcript.text.done", text, usage },
  ];
  return { line, type: EVENTS, pieces: [...events.map((event) => dataFrame(event)), "data: [DONE]\n\n"] };
}

function images({ model, fields, files }: Call): Outcome {
  const count = Number(fields.n ?? 1);
  const data = Array(count).fill({ b64_json: PICTURE });
  if (!model.startsWith("gpt-")) return { line: { images: count }, json: { created: 1, data } };
  const each = IMAGE_TOKENS[fields.quality] ?? IMAGE_TOKENS.high;
  const details = {
    text_tokens: tokensIn(fields.prompt),
    image_tokens: files.length * TOKENS_PER_INPUT_IMAGE,
  };
  const inputTokens = details.text_tokens + details.image_tokens;
  const outputTokens = count * each[fields.size === "1024x1024" ? 0 : 1];
  const line = { inputTokens, mediaTokens: details.image_tokens, outputTokens };
  const usage = { input_tokens: inputTokens, input_tokens_details: details, output_tokens: outputTokens };
  if (String(fields.stream) !== "true") return { line, json: { created: 1, data, usage } };
  const name = files.length > 0 ? "image_edit" : "image_generation";
  const pieces = [
    eventFrame(`${name}.partial_image`, { b64_json: PICTURE, partial_image_index: 0 }),
    eventFrame(`${name}.completed`, { b64_json: PICTURE, usage }),
  ];
  return { line, type: EVENTS, pieces };
}

function imagen({ fields }: Call): Outcome {
  const count = fields.instances.length * (fields.parameters?.sampleCount ?? 4);
  const predictions = Array(count).fill({ bytesBase64Encoded: PICTURE, mimeType: "image/png" });
  return { line: { images: count }, json: { predictions } };
}

export const MEDIA: Record<string, (call: Call) => Outcome> = {
  "/v1/audio/speech": speech,
  "/v1/audio/transcriptions": transcript,
  "/v1/audio/translations": transcript,
  "/v1/images/generations": images,
  "/v1/images/edits": images,
  ":predict": imagen,
};

/** A form's text as an object, in which the last of a repeated name wins, and its files. */
export async function readForm(bytes: Buffer, type: string): Promise<{ body: Json; files: Buffer[] }> {
  const form = await new Response(bytes, { headers: { "content-type": type } }).formData();
  const body: Json = {};
  const files = [];
  for (const [name, value] of form) {
    if (typeof value === "string") body[name] = value;
    else files.push(Buffer.from(await value.arrayBuffer()));
  }
  return { body, files };
}

/** The whole call is billed once it is accepted, however little of the answer is read. */
export async function playMedia(reply: Reply, route: string, call: Call, bill: BillLine[]) {
  const { model, answer } = call;
  const { line, json, type, pieces = [] } = MEDIA[route](call);
  bill.push({ model, inputTokens: 0, cacheReadTokens: 0, outputTokens: 0, ...line });
  await reply.sleep(answer.delayMs);
  if (json) {
    await reply.until(answer.hold);
    return reply.send(200, answer.omitUsage ? { ...json, usage: undefined } : json);
  }
  reply.startStream(200, type);
  for (const [index, piece] of pieces.entries()) {
    await reply.write([piece]);
    if (index > 0) continue;
    await reply.until(answer.hold);
    if (answer.fault) return answer.fault === "reset" ? reply.reset() : reply.end();
  }
  reply.end();
}
