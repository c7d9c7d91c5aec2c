import { once } from "node:events";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { toFile } from "openai";
import { beforeAll, describe, expect, test } from "vitest";
import { SOUND } from "../support/provider/media";
import { wav } from "../support/wav";
import { errorMessage, gate, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const budget = (usd) => ({ budgets: [{ usd, period: "total" }] });
const recording = (seconds) => toFile(wav(seconds), "talk.wav");
const SPEECH = { model: "tts-1", voice: "alloy", input: "Good morning 🌞" };
const IMAGEN = "imagen-4.0-generate-001";

/** The vendors' list prices in nano-dollars, for each thing on the simulator's bill. */
const LIST = {
  "tts-1": { characters: 15_000 },
  "gpt-4o-mini-tts": { text: 600, outputTokens: 12_000 },
  "whisper-1": { seconds: 100_000 },
  "gpt-4o-transcribe": { text: 2500, mediaTokens: 6000, outputTokens: 10_000 },
  "gpt-image-1": { text: 5000, mediaTokens: 10_000, outputTokens: 40_000 },
  "dall-e-2": { images: 20_000_000 },
  [IMAGEN]: { images: 40_000_000 },
};

const billed = () =>
  world.provider.bill.map((line) => {
    const counts = { ...line, text: line.inputTokens - (line.mediaTokens ?? 0) };
    return Object.entries(LIST[line.model]).reduce((sum, [name, rate]) => sum + rate * counts[name], 0) / 1e9;
  });
const charged = async (token) => (await world.records(token)).reverse().map(({ costUsd }) => costUsd);
const standing = async (token) => (await world.call(token, "/api/v1/budget")).json();

function form(...parts) {
  const data = new FormData();
  for (const [name, value] of parts) data.append(name, typeof value === "string" ? value : new Blob([value]));
  return data;
}

async function eventTypes(pending) {
  const types = [];
  for await (const event of await pending) types.push(event.type);
  return types;
}

beforeAll(async () => {
  await world.admin("PUT", "/prices", { provider: "openai", model: "tts-1", perMillionCharacters: 15 });
  await world.admin("PUT", "/prices", { provider: "openai", model: "dall-e-2", perImage: 0.02 });
  await world.admin("PUT", "/prices", { provider: "google", model: IMAGEN, perImage: 0.04 });
});

test.each(["/api/v1", "/api/proxy/openai/v1"])(
  "on %s every call works, and costs what is billed",
  async (base) => {
    const token = await world.makeToken(budget(100));
    const { audio, images } = world.openai(token, base);
    const file = await recording(2.5);
    const drawing = { model: "gpt-image-1", prompt: "A fox", size: "1024x1024", quality: "low" };
    const image = [await toFile(SOUND, "a.png"), await toFile(SOUND, "b.png")];

    const spoken = await audio.speech.create(SPEECH);
    expect(spoken.headers.get("content-type")).toBe("audio/mpeg");
    expect(Buffer.from(await spoken.arrayBuffer()).equals(Buffer.concat([SOUND, SOUND, SOUND]))).toBe(true);
    const events = await audio.speech.create({ ...SPEECH, model: "gpt-4o-mini-tts", stream_format: "sse" });
    expect(await events.text()).toContain("speech.audio.done");

    expect((await audio.transcriptions.create({ model: "whisper-1", file })).text).toMatch(/^Hello/);
    expect(world.provider.requests.at(-1).files[0].equals(wav(2.5))).toBe(true);
    expect((await audio.translations.create({ model: "whisper-1", file })).text).toMatch(/^Hello/);
    await audio.transcriptions.create({ model: "gpt-4o-transcribe", file, prompt: "Names: Zoë" });
    expect(world.provider.requests.at(-1).body.prompt).toBe("Names: Zoë");
    expect(
      await eventTypes(audio.transcriptions.create({ model: "gpt-4o-transcribe", file, stream: true })),
    ).toEqual(["transcript.text.delta", "transcript.text.done"]);

    expect((await images.generate({ model: "dall-e-2", prompt: "A fox", n: 3 })).data).toHaveLength(3);
    expect((await images.generate({ ...drawing, n: 2 })).data).toHaveLength(2);
    expect((await images.edit({ ...drawing, image, quality: "high" })).data).toHaveLength(1);
    expect(await eventTypes(images.edit({ ...drawing, image, stream: true }))).toEqual([
      "image_edit.partial_image",
      "image_edit.completed",
    ]);

    expect(await charged(token)).toEqual(billed());
    expect((await world.records(token)).map(({ estimated }) => estimated)).toEqual(Array(10).fill(false));
    const { spentUsd, heldUsd } = await standing(token);
    expect(spentUsd).toBeCloseTo(
      billed().reduce((sum, usd) => sum + usd),
      9,
    );
    expect(heldUsd).toBe(0);
  },
);

test("Imagen is held and charged by the image, of which it makes four unless told", async () => {
  const token = await world.makeToken(budget(0.1));
  const path = `/api/proxy/google/v1beta/models/${IMAGEN}:predict`;
  const draw = (parameters) =>
    outcome(world.call(token, path, { instances: [{ prompt: "A fox" }], parameters }));
  expect([await draw({}), await draw({ sampleCount: 2 })]).toEqual(["402 budget_exhausted", "200"]);
  expect(await charged(token)).toEqual([0.08]);
});

test("an answer with no usage is charged an estimate, and says so", async () => {
  const token = await world.makeToken(budget(1));
  const { audio } = world.openai(token);
  // A transcript can say anything, such as what looks like a usage.
  world.provider.next({ text: '{"usage":{"seconds":1}}' });
  await audio.transcriptions.create({
    model: "whisper-1",
    file: await recording(29.5),
    response_format: "text",
  });
  await (await audio.speech.create({ ...SPEECH, model: "gpt-4o-mini-tts" })).arrayBuffer();
  const [spoken, heard] = await world.records(token);
  expect(heard).toMatchObject({ costUsd: billed()[0], estimated: true });
  expect(spoken.estimated).toBe(true);
  expect(spoken.costUsd).toBeGreaterThan(0);
});

describe("under a budget", () => {
  test("calls made at once never pass it", async () => {
    const token = await world.makeToken(budget(0.21));
    world.provider.always({ delayMs: 50 });
    const draw = () =>
      outcome(world.call(token, "/v1/images/generations", { model: "dall-e-2", prompt: "A", n: 2 }));
    const outcomes = await Promise.all(Array.from({ length: 20 }, draw));
    expect(outcomes.sort()).toEqual([...Array(5).fill("200"), ...Array(15).fill("402 budget_exhausted")]);
    expect(world.provider.bill).toHaveLength(5);
    expect((await standing(token)).spentUsd).toBe(0.2);
  });

  test("the count, the size, the quality and a recording's length are all held", async () => {
    const token = await world.makeToken(budget(0.25));
    const draw = (fields) =>
      outcome(
        world.call(token, "/v1/images/generations", {
          ...{ model: "gpt-image-1", prompt: "A fox", size: "1024x1024", quality: "high" },
          ...fields,
        }),
      );
    for (const dearer of [{ n: 2 }, { n: "2" }, { size: "1536x1024" }, { size: "auto" }])
      expect(await draw(dearer)).toBe("402 budget_exhausted");
    expect(await draw({})).toBe("200");
    expect(await draw({ quality: undefined })).toBe("402 budget_exhausted");
    expect(await draw({ quality: "low" })).toBe("200");

    const poor = await world.makeToken(budget(0.003));
    const hear = (seconds) =>
      outcome(
        world.call(poor, "/v1/audio/transcriptions", form(["model", "whisper-1"], ["file", wav(seconds)])),
      );
    expect([await hear(31), await hear(28)]).toEqual(["402 budget_exhausted", "200"]);
  });

  test("a model with no price is refused, even with a fallback for text; without a budget its cost is unknown", async () => {
    const draw = (token) =>
      outcome(world.call(token, "/v1/images/generations", { model: "dall-e-3", prompt: "A" }));
    await world.admin("PATCH", "/workspace", { fallbackPrice: { inputPerMillion: 1, outputPerMillion: 1 } });
    const limited = await world.makeToken(budget(1));
    expect(await draw(limited)).toMatch(/model_unpriced/);
    await world.admin("PATCH", "/workspace", { fallbackPrice: null });
    // Nor does a price for an image make the model's tokens free.
    expect(await outcome(world.chat(limited, { model: "dall-e-2" }))).toMatch(/model_unpriced/);
    const free = await world.makeToken();
    expect(await draw(free)).toBe("200");
    expect(await charged(free)).toEqual([null]);
  });

  test("a recording of unknown length is refused; without a budget it is charged as reported", async () => {
    const hear = (token, ...parts) =>
      world.call(token, "/v1/audio/transcriptions", form(["model", "whisper-1"], ...parts));
    const limited = await world.makeToken(budget(1));
    const file = ["file", wav(1)];
    for (const parts of [[["file", SOUND]], [file, file], [file, ["url", "https://example.com/long.mp3"]]])
      expect(await errorMessage(hear(limited, ...parts))).toMatch(/length cannot be told.*WAV/);
    expect(world.provider.requests).toEqual([]);
    const free = await world.makeToken();
    expect(await outcome(hear(free, ["file", SOUND]))).toBe("200");
    expect(await charged(free)).toEqual(billed());
  });
});

describe("what was checked is what is sent", () => {
  test.each([
    ["another model", [["model", "gpt-image-1"]], "403 model_not_allowed"],
    [
      "a second model",
      [
        ["model", "dall-e-2"],
        ["model", "gpt-image-1"],
      ],
    ],
    [
      "a model in capitals",
      [
        ["model", "dall-e-2"],
        ["MODEL", "gpt-image-1"],
      ],
    ],
    [
      "a model as a file",
      [
        ["model", "dall-e-2"],
        ["model", Buffer.from("gpt-image-1")],
      ],
    ],
    [
      "a second count",
      [
        ["model", "dall-e-2"],
        ["n", "1"],
        ["n", "10"],
      ],
    ],
    [
      "a count as a list",
      [
        ["model", "dall-e-2"],
        ["n[]", "10"],
      ],
    ],
    [
      "a count in hexadecimal",
      [
        ["model", "dall-e-2"],
        ["n", "0xa"],
      ],
    ],
    [
      "a second quality",
      [
        ["model", "dall-e-2"],
        ["quality", "low"],
        ["quality", "high"],
      ],
    ],
  ])("a form with %s is refused", async (_, parts, expected = "400 invalid_request") => {
    const token = await world.makeToken({ models: ["dall-e-2"] });
    for (const base of ["/api/v1", "/api/proxy/openai/v1"])
      expect(await outcome(world.call(token, `${base}/images/edits`, form(...parts)))).toBe(expected);
    expect(world.provider.requests).toEqual([]);
  });

  test("so are a repeated JSON key, a query in passthrough, and a broken form", async () => {
    const token = await world.makeToken();
    const path = "/api/proxy/openai/v1/images/generations";
    const headers = { "content-type": "multipart/form-data; boundary=x" };
    expect(await errorMessage(world.call(token, path, '{"model":"dall-e-2","n":1,"n":9}'))).toMatch(
      /duplicate/,
    );
    expect(await errorMessage(world.call(token, `${path}?n=9`, { model: "dall-e-2" }))).toMatch(/query/);
    expect(await errorMessage(world.call(token, path, "--y\r\n", { headers }))).toMatch(/boundary/);
    expect(world.provider.requests).toEqual([]);
  });

  test("audio and images each need their own permission, and a provider that has them", async () => {
    const token = await world.makeToken({ endpoints: ["generate", "audio"] });
    const speak = (model) => outcome(world.call(token, "/v1/audio/speech", { ...SPEECH, model }));
    expect(await speak("tts-1")).toBe("200");
    expect(await speak("claude-haiku-4-5")).toMatch(/unsupported_content/);
    const drawn = world.call(token, "/v1/images/generations", { model: "dall-e-2", prompt: "A" });
    expect(await outcome(drawn)).toBe("403 endpoint_not_allowed");
  });
});

describe("an answer on its way", () => {
  test("waits for a client that stops reading", async () => {
    const { token } = await world.makeToken();
    // Far more than the socket buffers on the way can hold.
    world.provider.next({ chunks: 3000 });
    const sent = request(`${world.url}/api/v1/audio/speech`, {
      method: "POST",
      headers: { "x-api-key": token },
    });
    const [response] = await once(sent.end(JSON.stringify(SPEECH)), "response");
    await sleep(1000);
    expect(world.provider.open).toBe(1);
    let bytes = 0;
    for await (const chunk of response) bytes += chunk.length;
    expect(bytes).toBe(3000 * SOUND.length);
  });

  test("ends on a kill without looking complete, and is charged", async () => {
    const token = await world.makeToken(budget(1));
    world.provider.next({ hold: gate().hold });
    const spoken = await world.openai(token).audio.speech.create(SPEECH);
    const read = spoken.arrayBuffer().catch((error) => error);
    await world.admin("POST", `/tokens/${token.id}/kill`);
    expect(await read).toBeInstanceOf(Error);
    expect(await world.provider.requests[0].closed).toEqual({ completed: false });
    await expect.poll(() => charged(token)).toEqual(billed());
  });

  test("raises an error in the SDK if its events break off, and is charged an estimate", async () => {
    const token = await world.makeToken(budget(1));
    world.provider.next({ fault: "close" });
    const drawing = {
      model: "gpt-image-1",
      prompt: "A fox",
      size: "1024x1024",
      quality: "low",
      stream: true,
    };
    await expect(eventTypes(world.openai(token).images.generate(drawing))).rejects.toThrow(
      /before the answer/,
    );
    const [record] = await world.records(token);
    expect(record).toMatchObject({ error: "upstream_error", estimated: true, outputTokens: 272 });
  });
});

describe("an alias", () => {
  const alias = (name, strategy, ...models) =>
    world.admin("POST", "/aliases", { name, strategy, targets: models.map((model) => ({ model })) });
  const OVERLOADED = { error: { message: "Overloaded.", type: "server_error" } };

  test("takes the cheapest target for the call, and skips those that cannot take it", async () => {
    await alias("draw", "cost", "claude-haiku-4-5", "dall-e-3", "gpt-image-1", "dall-e-2");
    const token = await world.makeToken({ models: ["draw"], ...budget(1) });
    for (const quality of ["low", "high"])
      await world.openai(token).images.generate({ model: "draw", prompt: "A", size: "1024x1024", quality });
    expect(world.provider.bill.map(({ model }) => model)).toEqual(["gpt-image-1", "dall-e-2"]);
  });

  test.each([
    ["a 503", { status: 503, body: OVERLOADED }],
    ["an error with status 200", { status: 200, body: OVERLOADED }],
    [
      "an error as the first event",
      {
        status: 200,
        body: `data: ${JSON.stringify(OVERLOADED)}\n\n`,
        headers: { "content-type": "text/event-stream" },
      },
    ],
  ])("sends the same upload to its next target after %s", async (_, fault) => {
    // A key of its own, since the one that fails is set aside.
    const key = await world.addKey("groq", world.provider);
    const targets = [{ model: "groq:whisper-large-v3", keyId: key.id }, { model: "whisper-1" }];
    await world.admin("POST", "/aliases", { name: key.id, strategy: "in_order", targets });
    const token = await world.makeToken(budget(1));
    world.provider.next(fault);
    const { text } = await world
      .openai(token)
      .audio.transcriptions.create({ model: key.id, file: await recording(3) });

    expect(text).toMatch(/^Hello/);
    const sent = world.provider.requests.map(({ body, files }) => [body.model, files[0].equals(wav(3))]);
    expect(sent).toEqual([
      ["whisper-large-v3", true],
      ["whisper-1", true],
    ]);
    expect(await charged(token)).toEqual(billed());
  });
});
