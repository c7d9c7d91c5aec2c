import { generateOpenApiDocument, type OpenAPIObject } from "trpc-to-openapi";
import { version } from "../../package.json";
import { ERRORS } from "../errors";
import { PERMISSIONS } from "../roles";
import { METRIC_SCOPES } from "./metrics";
import { permissionFor } from "./permissions";
import { REST_ROUTES } from "./rest-routes";
import { appRouter } from "./router";

const METHODS = ["get", "post", "put", "patch", "delete"] as const;

let document: OpenAPIObject | undefined;

export function openApiDocument(): OpenAPIObject {
  document ??= completed(
    generateOpenApiDocument(appRouter, {
      title: "Boltvault management API",
      description:
        "Send ADMIN_KEY, a bva_ management key or a bvp_ personal key as a bearer. X-Boltvault-Workspace chooses among your workspaces. Unknown fields are refused.",
      version,
      baseUrl: "/api/admin",
    }),
  );
  return document;
}

/** The generator describes its own handler's errors, which have another shape than ours, and knows only JSON. */
function completed(generated: OpenAPIObject): OpenAPIObject {
  const schemas = Object.entries(generated.components?.schemas ?? {}).filter(
    ([name]) => !name.startsWith("error."),
  );
  const error = {
    type: "object" as const,
    required: ["code", "message"],
    properties: { code: { enum: Object.keys(ERRORS) }, message: { type: "string" as const } },
  };
  const schema = { type: "object" as const, required: ["error"], properties: { error } };
  generated.components = {
    ...generated.components,
    schemas: Object.fromEntries(schemas),
    responses: {
      Error: { description: "The call was refused.", content: { "application/json": { schema } } },
    },
  };
  const list = generated.paths?.["/requests"]?.get;
  const csv = {
    ...list,
    operationId: "requests-csv",
    summary: "Export recorded requests as CSV",
    parameters: list?.parameters?.filter(
      (parameter) => !("name" in parameter && /^(limit|cursor)$/.test(parameter.name)),
    ),
    responses: { 200: { description: "Every record that matches.", content: { "text/csv": {} } } },
  };
  const metrics = {
    operationId: "metrics",
    summary: "Read the workspace's Prometheus metrics",
    security: list?.security,
    parameters: [
      { name: "scope", in: "query" as const, schema: { enum: [...METRIC_SCOPES], default: "instance" } },
    ],
    responses: { 200: { description: "Prometheus's text format.", content: { "text/plain": {} } } },
  };
  generated.paths = { ...generated.paths, "/requests.csv": { get: csv }, "/metrics": { get: metrics } };
  for (const item of Object.values(generated.paths ?? {})) {
    for (const method of METHODS) {
      const operation = item[method];
      if (!operation) continue;
      const route = REST_ROUTES.find(
        ({ procedure }) => procedure.replaceAll(".", "-") === operation.operationId,
      );
      if (route)
        operation.description = `Roles: ${PERMISSIONS[permissionFor(route.procedure)].roles.join(", ")}.`;
      operation.responses = {
        200: operation.responses?.[200],
        default: { $ref: "#/components/responses/Error" },
      };
    }
  }
  return generated;
}
