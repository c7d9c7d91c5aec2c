import { GOOGLE_PROJECT } from "./service-account";
import type { ProviderId } from "./table";

/** Where the API begins in what Azure's portal and SDKs show. What stands before it is a proxy's own path. */
const AZURE_API = /\/(openai|anthropic|models)(\/(?!openai\b).*)?$/;
const VERTEX_API = /(\/v1(beta1)?)?(\/projects\/.*)?$/;
const VERTEX_PLACE = new RegExp(`/projects/${GOOGLE_PROJECT.source}/locations/[a-z\\d-]+(?=/|$)`);

/** A cloud shows one endpoint in many forms. These give its path as it is stored, or undefined if it is unusable. */
export const CLOUD_PATHS: Partial<Record<ProviderId, (path: string) => string | undefined>> = {
  // The v1 API reaches every deployment by the body's `model`, and needs no `api-version`.
  azure: (path) => (path === "/v1" ? path : `${azureRoot(path)}/openai/v1`),
  "azure-anthropic": (path) => `${azureRoot(path).replace(/\/v1$/, "")}/anthropic`,
  bedrock: (path) => path.replace(/\/(model\/.*|(openai\/)?v1)$/, ""),
  vertex(path) {
    const root = path.replace(VERTEX_API, "");
    if (!path.includes("/projects/")) return root;
    const place = VERTEX_PLACE.exec(path)?.[0];
    return place && `${root}/v1${place}`;
  },
};

function azureRoot(path: string): string {
  return path.replace(/\/api\/projects\/.*/, "").replace(AZURE_API, "");
}

/** The deployment that an Azure "target URI" names. */
export function deploymentIn(url: string): string | undefined {
  return /\/openai\/deployments\/([\w.-]{1,200})/.exec(url)?.[1];
}

export function bedrockUrl(region: string): string {
  return `https://bedrock-runtime.${encodeURIComponent(region)}.amazonaws.com`;
}
