import type { WireName } from "../../wire/metering";
import { randomId } from "../../wire/random-id";
import { admit } from "../admit";
import { Flight } from "../flight";
import type { Policy } from "../policy";
import { respond } from "../respond";
import type { Route } from "../route";
import type { Leg } from "../routing/itinerary";
import { secureSettlement, settle } from "../settle";
import type { Visit } from "../visit";
import { readReply, writeReply } from "./forms/forms";
import type { Question } from "./question";
import type { Entry } from "./store";

export interface Hit {
  question: Question;
  entry: Entry & { ageSeconds: number };
  /** The target that gave the answer. */
  leg: Leg;
}

/** Answers from the cache. The request is checked and admitted as if it went to that target, and costs nothing. */
export async function replay(visit: Visit, policy: Policy, route: Route, hit: Hit): Promise<Response> {
  const { question, entry, leg } = hit;
  const { framing } = question;
  const plan = await route.plan(leg);
  const { payload, endpoint } = plan;
  const text = textFor(endpoint.wire, hit);

  const ticket = await admit(visit, { ...plan, payload: { kind: "free", body: undefined } }, policy, []);
  ticket.record = { ...ticket.record, cache: "hit", stream: framing !== "whole" };
  const warnings = payload.exchange?.warnings;
  warnings?.push(...entry.warnings.filter((warning) => !warnings.includes(warning)));
  const flight = new Flight(visit, plan, ticket, policy);
  secureSettlement(flight);
  const settled = settle(flight, { status: 200, error: null, billable: false });
  if (payload.kind === "generate") await payload.remember?.(text, true);
  await settled;

  Object.assign(visit.headers, { "x-boltvault-cache": "hit", age: String(entry.ageSeconds) });
  return respond(visit, 200, text, framing === "sse" ? "text/event-stream; charset=utf-8" : undefined);
}

function textFor(wire: WireName, { entry, question: { framing, streaming } }: Hit): string {
  if (framing === "whole" && wire !== "responses") return entry.text;
  const reply = readReply(wire, entry.text, "whole") ?? {};
  // The old id names a stored response, which belongs to the token that it was made for.
  if (wire === "responses") reply.id = randomId("resp");
  return writeReply(wire, reply, framing, streaming);
}
