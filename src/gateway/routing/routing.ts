import { Affinity } from "./affinity";
import { Health } from "./health";
import { Strategies } from "./strategies";

/** What an instance remembers of its targets between requests. */
export class Routing {
  readonly health = new Health();
  readonly affinity = new Affinity();
  readonly strategies = new Strategies();
}
