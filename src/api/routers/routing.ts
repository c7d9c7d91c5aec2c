import { noInput } from "../../control/fields";
import { explainRouting } from "../routing/explain";
import { routingHealth } from "../routing/health";
import { explainInput, explanationView, healthView } from "../routing/schema";
import { route, router } from "../trpc";

export const routing = router({
  health: route("GET", "/routing/health", "Read the health of alias targets, and of any other in trouble")
    .input(noInput)
    .output(healthView)
    .query(({ ctx }) => routingHealth(ctx)),
  explain: route("GET", "/routing/explain", "Ask where a model name would go, and why")
    .input(explainInput)
    .output(explanationView)
    .query(({ ctx, input }) => explainRouting(ctx, input)),
});
