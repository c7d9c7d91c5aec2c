import type { ComponentProps, ReactNode } from "react";
import { splitList } from "../../format";
import { isProviderId, PROVIDER_IDS, PROVIDERS, type ProviderId } from "../../providers/table";
import type { Key } from "../data/api";
import { InputField, SelectField } from "../kit/field";
import { CredentialsField } from "./credentials-field";

interface ProviderFieldProps {
  value: ProviderId;
  onChange: (provider: ProviderId) => void;
}

export function ProviderField({ value, onChange }: ProviderFieldProps): ReactNode {
  return (
    <SelectField
      label="Provider"
      value={value}
      onChange={({ target }) => isProviderId(target.value) && onChange(target.value)}
    >
      {PROVIDER_IDS.map((id) => (
        <option key={id} value={id}>
          {PROVIDERS[id].name}
        </option>
      ))}
    </SelectField>
  );
}

export function SecretField({ provider, hint }: { provider: string; hint?: string }): ReactNode {
  if (provider === "bedrock" || provider === "vertex")
    return <CredentialsField key={provider} provider={provider} hint={hint} />;
  return (
    <InputField
      label="Secret"
      name="secret"
      type="password"
      // Browsers ignore "off" on a password, and would fill in the saved admin key.
      autoComplete="new-password"
      required
      hint={hint ?? "The provider’s API key. A whole line from a .env file works too."}
    />
  );
}

const AZURE_URL_HINT = "The resource’s endpoint, or a deployment’s target URI, from the Azure portal.";
const URL_HINTS: Partial<Record<string, string>> = {
  azure: AZURE_URL_HINT,
  "azure-anthropic": AZURE_URL_HINT,
  bedrock: "The runtime endpoint of your region.",
  vertex: "Global by default. For one region, write it like https://us-east5-aiplatform.googleapis.com.",
};

export function BaseUrlField({
  provider,
  ...props
}: { provider: string } & ComponentProps<"input">): ReactNode {
  return (
    <InputField
      label="Base URL"
      name="baseUrl"
      type="url"
      hint={`${URL_HINTS[provider] ?? "What the provider’s own SDK would take."} The key is sent to this host and no other.`}
      {...props}
    />
  );
}

type Routing = Pick<Key, "models" | "wire">;

export function RoutingFields({ provider, start }: { provider: ProviderId; start?: Routing }): ReactNode {
  const { name, dialect, models: claimedModels } = PROVIDERS[provider];
  return (
    <>
      <InputField
        label="Models"
        name="models"
        defaultValue={start?.models.join(", ")}
        hint={`${provider.startsWith("azure") ? "Deployment names" : "Names"} to route to this key, separated by commas. ${claimedModels ? `${name}’s own need no entry.` : `Any other is called as ${provider}:name.`}`}
      />
      {dialect === "openai" && (
        <SelectField
          label="Wire"
          name="wire"
          defaultValue={start?.wire ?? ""}
          hint="Set this if the server speaks only one of OpenAI’s two APIs."
        >
          <option value="">Automatic</option>
          <option value="chat">Chat Completions</option>
          <option value="responses">Responses</option>
        </SelectField>
      )}
    </>
  );
}

export function readField(form: FormData, name: string): string {
  return String(form.get(name) ?? "").trim();
}

export function readRouting(form: FormData): Routing {
  const wire = readField(form, "wire");
  return {
    models: splitList(readField(form, "models")),
    wire: wire === "chat" || wire === "responses" ? wire : null,
  };
}
