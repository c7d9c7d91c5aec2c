import { beforeAll, describe, expect, it } from "vitest";
import { Refusal } from "../../src/errors";
import type { Exchange } from "../../src/wire/exchange";
import type { JsonObject } from "../../src/wire/json";
import type { WireName } from "../../src/wire/metering";
import type { Target } from "../../src/wire/target";
import { hasRecordings, loadRecordings } from "../support/recordings";
import { converseDepartures } from "./converse-rules";
import { open, sent, target, WIRES } from "./harness";
import { contentOf, wordsIn } from "./request-content";
import { specOf } from "./request-specs";

const FOLDERS = {
  chat: "openai-chat",
  responses: "openai-responses",
  messages: "anthropic",
  gemini: "gemini",
};

/** What only the client's own provider can run or look up, and what the target has no place for. */
const EXPLICABLE = [
  /^The `[\w.:-]+` (tool|item|block|part) at `/,
  /^The (image|document|audio|video) /,
  /^The tool `.+`, whose parameters are not an object/,
  /^`[\w.[\]]*(file_id|previous_response_id|conversation|container|web_search_options|cachedContent)`/,
];

function requestsOf(wire: WireName): { name: string; body: JsonObject }[] {
  // Bedrock and Vertex name the model in the path.
  const model = wire === "gemini" ? undefined : "m";
  return loadRecordings(FOLDERS[wire]).map(({ name, request }) => ({
    name,
    body: JSON.parse(JSON.stringify({ ...request.body, model })),
  }));
}

function translate(from: WireName, body: JsonObject, to: Target["wire"]): Exchange | Refusal {
  try {
    return open(from, JSON.stringify(body), target(to));
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

describe.skipIf(!hasRecordings).each([...WIRES, "converse"] as const)(
  "recorded requests, sent to %s",
  (to) => {
    let departures: ReturnType<typeof specOf>;
    beforeAll(() => {
      departures = to === "converse" ? converseDepartures : specOf(to);
    }, 60_000);

    it("are held to a spec that rejects a wrong body", () => {
      const wrong = [{ role: 1, parts: [{ txet: "" }] }];
      expect(
        departures({ model: "m", max_tokens: 1, messages: wrong, input: wrong, contents: wrong }),
      ).not.toEqual([]);
    });

    describe.each(WIRES.filter((wire) => wire !== to))("from %s", (from) => {
      const requests = requestsOf(from);

      it.each(requests)("$name keeps its content and fits the spec, or is refused by name", ({ body }) => {
        const outcome = translate(from, body, to);
        if (outcome instanceof Refusal) {
          expect(outcome.message).toSatisfy((message: string) =>
            EXPLICABLE.some((kind) => kind.test(message)),
          );
          expect(outcome.code).toBe("unsupported_content");
        } else {
          const offersNoTools = to === "converse" && outcome.warnings.includes("dropped:tools");
          const { said, thought } = contentOf(offersNoTools ? { ...body, tools: [] } : body);
          const owed = outcome.warnings.includes("dropped:thinking") ? said : [...said, ...thought];
          const words = wordsIn(sent(outcome));
          expect(said).not.toEqual([]);
          expect(owed.filter((text) => !words.includes(text)).map((text) => text.slice(0, 100))).toEqual([]);
          expect(departures(sent(outcome))).toEqual([]);
        }
      });

      it("are refused in under a third of cases", () => {
        const refused = requests.filter(({ body }) => translate(from, body, to) instanceof Refusal);
        expect(refused.length).toBeLessThan(requests.length / 3);
      });
    });
  },
);
