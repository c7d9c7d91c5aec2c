import type { Context } from "../../control/context";
import { may } from "../../roles";
import { callProcedure } from "../call-procedure";
import { permissionFor } from "../permissions";
import { REST_ROUTES } from "../rest-routes";
import type { Tool } from "./tool";

/** By procedure. None of these takes or returns a provider's secret. */
export const MANAGEMENT_TOOLS: Record<string, Pick<Tool, "name" | "effect">> = {
  "tokens.list": { name: "list_tokens", effect: "reads" },
  "tokens.get": { name: "get_token", effect: "reads" },
  "keys.list": { name: "list_keys", effect: "reads" },
  "requests.list": { name: "list_requests", effect: "reads" },
  "usage.get": { name: "get_usage", effect: "reads" },
  "tokens.create": { name: "create_token", effect: "changes" },
  "tokens.pause": { name: "pause_token", effect: "changes" },
  "tokens.resume": { name: "resume_token", effect: "changes" },
  "tokens.kill": { name: "kill_token", effect: "final" },
};

export function managementTools(context: Context): Tool[] {
  return REST_ROUTES.flatMap((route) => {
    const offered = MANAGEMENT_TOOLS[route.procedure];
    if (!offered || !may(context.role, permissionFor(route.procedure))) return [];
    const run: Tool["run"] = (input) => callProcedure(context, route, input);
    return { ...offered, description: `${route.summary}.`, input: route.input, run };
  });
}
