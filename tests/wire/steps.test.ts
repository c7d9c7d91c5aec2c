import { expect, test } from "vitest";
import { cycleIn, trailOf } from "../../src/gateway/loops/trail";
import { turnsOf } from "../../src/wire/opening";
import { hasRecordings, loadRecordings } from "../support/recordings";

test.skipIf(!hasRecordings).each(["openai-chat", "openai-responses", "anthropic", "gemini"])(
  "the tool steps of the %s recordings are read, and none is a loop at the lowest setting",
  (folder) => {
    const trails = loadRecordings(folder).map(({ name, request }) => ({
      name,
      trail: trailOf(turnsOf(request.body), 2),
    }));
    expect(trails.filter(({ trail }) => trail.at(-1)?.results).length).toBeGreaterThan(5);
    expect(trails.filter(({ trail }) => cycleIn(trail, 2)).map(({ name }) => name)).toEqual([]);
  },
);
