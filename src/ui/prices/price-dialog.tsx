import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { formatCount } from "../../format";
import { pricesTokens } from "../../pricing/prices-tokens";
import type { UnitRates } from "../../pricing/rates";
import { isProviderId, type ProviderId } from "../../providers/table";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { InputField } from "../kit/field";
import { ProviderField, readField } from "../vault/key-fields";
import { providerName } from "../vault/provider-name";
import { RateFields, type Rates, readRates } from "./rate-fields";
import { readUnitRates, UnitFields } from "./unit-fields";

/** What the dialog starts from: nothing, a refused model, a row of the catalogue, or a price to edit. */
export interface PriceDraft extends Partial<Rates>, UnitRates {
  provider?: string;
  model?: string;
  longContextAbove?: number | null;
}

export function PriceDialog({ draft, onClose }: { draft: PriceDraft; onClose: () => void }): ReactNode {
  const [provider, setProvider] = useState<ProviderId>(
    draft.provider && isProviderId(draft.provider) ? draft.provider : "openai",
  );
  const saving = useMutation({
    mutationFn: (form: FormData) =>
      api.prices.set.mutate({ provider, model: draft.model ?? readField(form, "model"), ...readPrice(form) }),
    onSuccess: ({ model }) => {
      toast.success(`The price of ${model} was saved.`);
      onClose();
    },
  });
  return (
    <FormDialog
      title={draft.model ? `Price ${draft.model}` : "Add a price"}
      description={`Dollars for a million tokens at ${providerName(provider)}. Past requests keep their cost.`}
      submitLabel="Save price"
      busy={saving.isPending}
      error={saving.error?.message}
      onSubmit={saving.mutate}
      onClose={onClose}
    >
      {!draft.model && (
        <div className="grid gap-4 sm:grid-cols-2">
          <ProviderField value={provider} onChange={setProvider} />
          <InputField label="Model" name="model" required />
        </div>
      )}
      <RateFields start={pricesTokens(draft) ? draft : null} required={false} />
      <UnitFields start={draft} />
      {draft.longContextAbove && (
        <p className="text-xs text-muted">
          The catalogue charges more above {formatCount(draft.longContextAbove, "input token")}. Your price is
          the same at every length.
        </p>
      )}
    </FormDialog>
  );
}

/** An empty token rate is left out, so that it is refused or means none, and is never taken for zero. */
function readPrice(form: FormData): Partial<Rates> & UnitRates {
  const rates = readRates(form);
  return {
    ...rates,
    inputPerMillion: form.get("inputPerMillion") ? rates.inputPerMillion : undefined,
    outputPerMillion: form.get("outputPerMillion") ? rates.outputPerMillion : undefined,
    ...readUnitRates(form),
  };
}
