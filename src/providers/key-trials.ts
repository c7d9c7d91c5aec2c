import type { JsonObject } from "../wire/json";
import { generatePath, vertexPath } from "./paths";
import type { ProviderId } from "./table";

interface KeyTrial {
  path: string;
  body?: JsonObject;
  /** What the cloud says only once it has authenticated the caller. */
  accepted: RegExp;
  advice: string;
  /** What to check after any other answer. */
  suspects: string;
}

const NO_SUCH_MODEL = "boltvault-key-test";
const AZURE = {
  advice: "It does not list deployments: add their names to the key's models.",
  suspects: "the base URL and the resource's network rules",
};

/** The clouds do not list what a key can call, or do so at another host. These calls test a key and cost nothing. */
export const KEY_TRIALS: Partial<Record<ProviderId, KeyTrial>> = {
  // This lists the models that could be deployed, which cannot be called by those names.
  azure: { ...AZURE, path: "/models", accepted: /"data"\s*:/ },
  "azure-anthropic": {
    ...AZURE,
    path: "/v1/messages/count_tokens",
    body: { model: NO_SUCH_MODEL, messages: [{ role: "user", content: "Hi" }] },
    accepted: /DeploymentNotFound|not_found_error|input_tokens/,
  },
  bedrock: {
    path: generatePath({ provider: "bedrock", wire: "converse", model: NO_SUCH_MODEL }, false),
    body: { messages: [{ role: "user", content: [{ text: "Hi" }] }] },
    accepted: /model identifier is invalid|is not authorized to perform/,
    advice: "Which models it may call depends on its IAM policy, and was not tested.",
    suspects: "the base URL and this server's clock",
  },
  vertex: {
    path: vertexPath("google", "gemini-2.5-flash", "countTokens"),
    body: { contents: [{ role: "user", parts: [{ text: "Hi" }] }] },
    // A region may lack this model.
    accepted: /totalTokens|Publisher Model/i,
    advice: "It does not list models: call them as vertex:name.",
    suspects:
      "that the project has the Vertex AI API enabled, and that the account has the Vertex AI User role",
  },
};
