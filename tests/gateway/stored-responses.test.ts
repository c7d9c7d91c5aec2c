import { describe, expect, test } from "vitest";
import { outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const tools = [{ type: "function", name: "look_up", parameters: { type: "object" } }];
const lastSent = () => world.provider.requests.at(-1);

describe("on a provider that keeps no responses", () => {
  const model = "claude-haiku-4-5";

  test("a chain of responses carries the whole conversation, but not old instructions", async () => {
    const { responses } = world.openai(await world.makeToken());
    world.provider.next(
      { text: "", toolCalls: [{ name: "look_up", arguments: { city: "Oslo" } }] },
      { text: "Cold." },
    );
    const first = await responses
      .stream({ model, tools, instructions: "Old rules", input: "Weather?" })
      .finalResponse();
    const input = [{ type: "function_call_output", call_id: first.output[0].call_id, output: "-3" }];
    const second = await responses.create({ model, tools, input, previous_response_id: first.id });
    await responses.create({ model: "gemini-2.5-flash", input: "Thanks", previous_response_id: second.id });

    expect(second.previous_response_id).toBe(first.id);
    expect(lastSent().text).toMatch(/Weather\?.*Oslo.*-3.*Cold\..*Thanks/);
    expect(lastSent().text).not.toContain("Old rules");
  });

  test("an item reference is written out, and a conversation can move to OpenAI", async () => {
    const { responses } = world.openai(await world.makeToken());
    world.provider.next({ text: "Remember me." });
    const { id, output } = await responses.create({ model, input: "Hello" });
    const input = [
      { type: "item_reference", id: output[0].id },
      { role: "user", content: "Again" },
    ];
    await responses.create({ model, input });
    expect(lastSent().text).toMatch(/Remember me\..*Again/);

    await responses.create({ model: "gpt-4o", input: "Again", previous_response_id: id });
    expect(lastSent().text).toMatch(/Hello.*Remember me\..*Again/);
    for (const foreign of [id, output[0].id]) expect(lastSent().text).not.toContain(foreign);
  });

  test("a response can be read and deleted, and store: false keeps none", async () => {
    const { responses } = world.openai(await world.makeToken());
    const kept = await responses.create({ model, input: "Hello" });
    expect(await responses.retrieve(kept.id)).toEqual(kept);
    await responses.delete(kept.id);
    const unkept = await responses.create({ model, input: "Hello", store: false });
    for (const { id } of [kept, unkept]) {
      await expect(responses.retrieve(id)).rejects.toMatchObject({ status: 404 });
      await expect(
        responses.create({ model, input: "More", previous_response_id: id }),
      ).rejects.toMatchObject({ status: 400 });
    }
  });
});

test("OpenAI is left to continue its own responses, which no other provider can", async () => {
  const { responses } = world.openai(await world.makeToken());
  const { id } = await responses.stream({ model: "gpt-4o", input: "Hello" }).finalResponse();
  const next = { model: "gpt-4o", input: "More", previous_response_id: id };
  await responses.create(next);
  expect(lastSent().body).toEqual(next);
  await expect(responses.create({ ...next, model: "claude-haiku-4-5" })).rejects.toThrow(
    /kept by its provider/,
  );
});

test.each(["claude-haiku-4-5", "gpt-4o"])(
  "no other token can continue, read or delete a response from %s",
  async (model) => {
    const [owner, other] = [await world.makeToken(), await world.makeToken()];
    const { id, output } = await world.openai(owner).responses.create({ model, input: "Hello" });
    for (const path of ["/api/v1/responses", "/api/proxy/openai/v1/responses"]) {
      for (const fields of [{ input: "More", previous_response_id: id }, { input: [{ id: output[0].id }] }]) {
        expect(await outcome(world.call(other, path, { model, ...fields }))).toBe("400 invalid_request");
      }
    }
    for (const method of ["GET", "DELETE"]) {
      expect(await outcome(world.call(other, `/api/v1/responses/${id}`, undefined, { method }))).toBe(
        "404 not_found",
      );
    }
    expect(world.provider.requests).toHaveLength(1);
    expect(
      await outcome(
        world.call(owner, "/api/v1/responses", { model, input: "More", previous_response_id: id }),
      ),
    ).toBe("200");
  },
);

test("a call's id that Postgres would refuse does not keep a response from being continued", async () => {
  const { responses } = world.openai(await world.makeToken({ loopRepeats: 3 }));
  const call_id = "call\0\ud800";
  const input = [
    { type: "function_call", call_id, name: "look_up", arguments: "{}" },
    { type: "function_call_output", call_id, output: "-3" },
  ];
  const { id } = await responses.create({ model: "gpt-5.4", tools, input });
  await responses.create({ model: "gpt-5.4", input: "Thanks", previous_response_id: id });
  expect(lastSent().body.previous_response_id).toBe(id);
});
