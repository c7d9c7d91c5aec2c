import { useMutation } from "@tanstack/react-query";
import { usePathname, useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { PROVIDERS, type ProviderId } from "../../providers/table";
import { api, type Inputs } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { Disclosure } from "../kit/disclosure";
import { InputField } from "../kit/field";
import {
  BaseUrlField,
  ProviderField,
  RoutingFields,
  readField,
  readRouting,
  SecretField,
} from "./key-fields";

export function AddKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const onTokensPage = usePathname() === "/tokens";
  const [provider, setProvider] = useState<ProviderId>("openai");
  const { name, baseUrl: standardUrl, exampleUrl } = PROVIDERS[provider];
  const adding = useMutation({
    mutationFn: (form: FormData) => api.keys.create.mutate(keyInput(provider, form)),
    onSuccess: ({ label }) => {
      const next = { label: "Go to tokens", onClick: (): void => router.push("/tokens") };
      toast.success(`“${label}” is in the vault.`, { action: onTokensPage ? undefined : next });
      onClose();
    },
  });

  const baseUrlField = (
    <BaseUrlField
      provider={provider}
      required={!standardUrl}
      placeholder={standardUrl ?? exampleUrl ?? "https://api.example.com/v1"}
    />
  );

  return (
    <FormDialog
      title="Add a provider key"
      description="It is encrypted before it is stored, and is never shown again."
      submitLabel="Add to vault"
      busy={adding.isPending}
      error={adding.error?.message}
      onSubmit={adding.mutate}
      onClose={onClose}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <ProviderField value={provider} onChange={setProvider} />
        <InputField label="Label" name="label" maxLength={100} placeholder={name} />
      </div>
      <SecretField provider={provider} />
      {!standardUrl && baseUrlField}
      <Disclosure label="Advanced">
        {standardUrl && baseUrlField}
        <RoutingFields provider={provider} />
      </Disclosure>
    </FormDialog>
  );
}

function keyInput(provider: ProviderId, form: FormData): Inputs["keys"]["create"] {
  return {
    provider,
    label: readField(form, "label") || PROVIDERS[provider].name,
    secret: readField(form, "secret"),
    baseUrl: readField(form, "baseUrl") || undefined,
    ...readRouting(form),
  };
}
