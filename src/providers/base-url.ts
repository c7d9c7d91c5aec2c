import { Refusal } from "../errors";
import { checkPublicUrl } from "./address-guard";
import { CLOUD_PATHS } from "./cloud-urls";
import { PROVIDERS, type ProviderId } from "./table";

function refuse(problem: string): never {
  throw new Refusal("invalid_request", `baseUrl: ${problem}`);
}

/** The base URL to store for a key, in the form to which the dialect's paths are appended. */
export async function checkedBaseUrl(
  provider: ProviderId,
  given: string | undefined,
  allowPrivate: boolean,
): Promise<string> {
  const {
    baseUrl: standard,
    dialect,
    sdkOmitsPath,
    name,
    exampleUrl = "https://api.example.com/v1",
  } = PROVIDERS[provider];
  const text =
    given?.trim() ||
    standard ||
    refuse(`${name} has no standard address. Give the server's URL, like ${exampleUrl}.`);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) refuse(`this is not a URL. Write it like ${exampleUrl}.`);
  if (provider.startsWith("azure")) url.searchParams.delete("api-version");
  if (url.username || url.password || url.search || url.hash) {
    refuse("leave out the user name, password, query and fragment. The key belongs in `secret`.");
  }
  if (
    provider === "bedrock" &&
    /^bedrock(-mantle|-agent[\w-]*)?\.[^.]+\.(amazonaws\.com|api\.aws)$/.test(url.hostname)
  )
    refuse(`this host does not serve Converse. Use the runtime's, like ${exampleUrl}.`);
  const isVendorHost = text === standard && url.protocol === "https:";
  if (!allowPrivate && !isVendorHost) await checkPublicUrl(url, "baseUrl");

  let path = url.pathname.replace(/(?<!\/)\/+$/, "");
  const cloudPath = CLOUD_PATHS[provider];
  if (cloudPath)
    return (
      url.origin +
      (cloudPath(path) ??
        refuse("end it in /v1/projects/PROJECT/locations/LOCATION, or give the host alone."))
    );
  if (sdkOmitsPath && standard && path === "") path = new URL(standard).pathname;
  // These SDKs add the version themselves, so one at the end of the URL would be doubled.
  if (dialect !== "openai") path = path.replace(/\/v1(beta)?$/, "");
  return url.origin + path;
}
