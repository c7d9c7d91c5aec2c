import { Refusal } from "../../errors";
import { modelLimits } from "../../pricing/model-limits";
import type { Failure } from "../failure";
import type { Flight } from "../flight";
import type { Policy } from "../policy";
import { alertOnFault } from "../raise-alerts";
import type { Destination } from "../resolve-model";
import type { Route } from "../route";
import type { Visit } from "../visit";
import { AFFINITY_NOTE_SECONDS } from "./affinity";
import { HEALTH_NOTE_SECONDS, healthNote, type Trouble } from "./health";
import type { Seam } from "./seam";

export const MOST_ATTEMPTS = 5;

// No more than is needed, so that the management API can walk an itinerary with no request behind it.
type Traveller = Pick<Visit, "attempts" | "routing" | "runtime" | "waitUntil"> &
  Partial<Pick<Visit, "id">> & {
    request: Pick<Request, "signal">;
  };
type Stops = Pick<Route, "destinations" | "conversation">;

export interface Leg {
  destination: Destination;
  /** Whether the conversation holds signatures that another key made. */
  moved: boolean;
  /** Where those end, if the conversation has been on this key since. */
  seam?: Seam;
}

/** The targets that one request has left to try, and the choice among them. */
export class Itinerary {
  /** What the ledger is asked to send back with an admit. */
  readonly notes: string[];
  readonly #visit: Traveller;
  readonly #policy: Policy;
  readonly #route: Stops;
  #left: Destination[];
  #troubleWhenSent: Trouble | undefined;

  constructor(visit: Traveller, policy: Policy, route: Stops) {
    this.#visit = visit;
    this.#policy = policy;
    this.#route = route;
    // A change of policy between two attempts starts a new itinerary.
    this.#left = route.destinations.filter(
      ({ key, model }) => !visit.attempts.some((tried) => tried.keyId === key.id && tried.model === model),
    );
    this.notes = route.destinations.map(({ key }) => healthNote(key));
    if (route.conversation) this.notes.push(route.conversation.note);
  }

  learn(notes: (string | undefined)[]): void {
    const { destinations, conversation } = this.#route;
    const { health, affinity } = this.#visit.routing;
    for (const [index, { key }] of destinations.entries()) health.learn(key, notes[index]);
    if (conversation) affinity.learn(conversation, notes.at(-1));
  }

  /** The conversation's own target if that is ready, or else the first that is, or else the one that will be soonest. */
  choose(): Leg | undefined {
    const { destinations, conversation } = this.#route;
    const { attempts, routing } = this.#visit;
    const [first] = this.#left;
    // With nowhere else to go, the provider's own answer is more use than a refusal.
    if (destinations.length === 1) return first && { destination: first, moved: false };
    if (attempts.length >= MOST_ATTEMPTS) return undefined;

    const home = conversation && routing.affinity.home(conversation);
    const ready = this.#left.filter((destination) => routing.health.isReady(destination));
    const destination =
      ready.find(({ key, model }) => key.id === home?.keyId && model === home.model) ??
      ready[0] ??
      this.#cooling().find(({ trouble }) => !trouble.asked || trouble.until <= Date.now())?.destination;
    if (!destination) return undefined;
    const lastKey = home?.keyId ?? attempts[0]?.keyId ?? destination.key.id;
    return {
      destination,
      moved: Boolean(conversation?.answered && (home?.moved || lastKey !== destination.key.id)),
      seam: home?.keyId === destination.key.id ? home.seam : undefined,
    };
  }

  /** Why `choose` had nothing to offer at the outset. */
  allBusy(): Refusal {
    const [soonest] = this.#cooling();
    const retryAfterSeconds = Math.max(1, Math.ceil(((soonest?.trouble.until ?? 0) - Date.now()) / 1000));
    const problem = `Every provider of this model has asked for a pause. Try again in ${retryAfterSeconds} s.`;
    return new Refusal("upstream_error", problem, { status: 429, retryAfterSeconds });
  }

  skip(destination: Destination): void {
    this.#left = this.#left.filter((other) => other !== destination);
  }

  /** The flight is about to call its target. */
  depart(flight: Flight, { destination }: Leg): void {
    const { health } = this.#visit.routing;
    this.skip(destination);
    flight.hasFallback = this.#left.length > 0 && this.#visit.attempts.length + 1 < MOST_ATTEMPTS;
    this.#troubleWhenSent = health.trouble(destination);
    const probed = this.#troubleWhenSent && health.probe(destination);
    if (probed) flight.whenLanded(probed);
  }

  /** The target has begun a good answer. */
  arrived(flight: Flight, leg: Leg): void {
    const { health, strategies } = this.#visit.routing;
    const { destination } = leg;
    this.#publish(
      healthNote(destination.key),
      health.succeeded(destination, this.#troubleWhenSent),
      HEALTH_NOTE_SECONDS,
    );
    if (destination.aliases.length > 0) strategies.time(destination, Date.now() - flight.admittedAt);
    this.stay({ ...leg, seam: flight.plan.seam });
  }

  /** Keeps the conversation on the target whose answer it has been given. */
  stay({ destination, moved, seam }: Leg): void {
    const { affinity } = this.#visit.routing;
    const { conversation } = this.#route;
    if (!conversation) return;
    this.#publish(
      conversation.note,
      affinity.settle(conversation, destination, moved, seam),
      AFFINITY_NOTE_SECONDS,
    );
  }

  /** Notes a failure, and says whether another target should get the request. */
  failed({ destination }: Leg, { refusal, remedy, retryAfterMs }: Failure): boolean {
    if (!remedy) return false;
    if (remedy === "larger_model") {
      const window = this.#windowOf(destination);
      this.#left = this.#left.filter((other) => this.#windowOf(other) > window);
    } else {
      const fault = { status: refusal.status, error: refusal.code, retryAfterMs };
      const { routing, runtime } = this.#visit;
      const note = routing.health.failed(destination, fault);
      this.#publish(healthNote(destination.key), note, HEALTH_NOTE_SECONDS);
      alertOnFault(runtime, this.#policy, destination, fault, routing.health.trouble(destination));
    }
    const { attempts, request } = this.#visit;
    return attempts.length + 1 < MOST_ATTEMPTS && this.choose() !== undefined && !request.signal.aborted;
  }

  #windowOf({ key, model }: Destination): number {
    return modelLimits(this.#policy.workspace.prices, key.provider, model).contextWindow;
  }

  #cooling(): { destination: Destination; trouble: Trouble }[] {
    return this.#left
      .flatMap((destination) => {
        const trouble = this.#visit.routing.health.trouble(destination);
        return trouble ? [{ destination, trouble }] : [];
      })
      .sort((one, other) => one.trouble.until - other.trouble.until);
  }

  /** Notes are advice, so no request waits for one or fails with it. */
  #publish(name: string, text: string | undefined, seconds: number): void {
    if (text === undefined) return;
    const { runtime, waitUntil, id: requestId } = this.#visit;
    const written = runtime.ledger
      .writeNote(name, text, seconds)
      .catch((err: unknown) => runtime.log.warn({ err, requestId }, "Could not share a routing note."));
    waitUntil?.(written);
  }
}
