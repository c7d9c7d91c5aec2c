import type { ReactNode } from "react";
import type { Outputs } from "../data/api";
import { Disclosure } from "../kit/disclosure";
import { InputField } from "../kit/field";

export type Rates = NonNullable<Outputs["workspace"]["get"]["fallbackPrice"]>;

export const DOLLARS = { min: 0, step: "any", inputMode: "decimal" } as const;

interface Props {
  start: Partial<Rates> | null;
  required: boolean;
}

/** Cache rates are not folded away: one that came from the catalogue must be seen when the input rate is changed. */
export function RateFields({ start, required }: Props): ReactNode {
  const field = (name: keyof Rates): { name: string; type: string; defaultValue: number | undefined } => ({
    name,
    type: "number",
    defaultValue: start?.[name],
  });
  return (
    <>
      <div className="grid grid-cols-2 gap-4">
        <InputField label="Input" required={required} {...DOLLARS} {...field("inputPerMillion")} />
        <InputField label="Output" required={required} {...DOLLARS} {...field("outputPerMillion")} />
      </div>
      <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
        <InputField
          label="Cache read"
          placeholder="As input"
          {...DOLLARS}
          {...field("cacheReadPerMillion")}
        />
        <InputField
          label="Cache write"
          placeholder="As input"
          {...DOLLARS}
          {...field("cacheWritePerMillion")}
        />
        <InputField
          label="One-hour write"
          placeholder="As cache write"
          {...DOLLARS}
          {...field("cacheWriteHourPerMillion")}
        />
      </div>
      <Disclosure label="Model limits">
        <div className="grid grid-cols-2 gap-4">
          <InputField label="Longest answer" hint="In tokens." min={1} {...field("maxOutputTokens")} />
          <InputField label="Context window" hint="In tokens." min={1} {...field("contextWindow")} />
        </div>
      </Disclosure>
    </>
  );
}

export function readRates(form: FormData): Rates {
  const optional = (name: keyof Rates): number | undefined =>
    form.get(name) ? Number(form.get(name)) : undefined;
  return {
    inputPerMillion: Number(form.get("inputPerMillion")),
    outputPerMillion: Number(form.get("outputPerMillion")),
    cacheReadPerMillion: optional("cacheReadPerMillion"),
    cacheWritePerMillion: optional("cacheWritePerMillion"),
    cacheWriteHourPerMillion: optional("cacheWriteHourPerMillion"),
    maxOutputTokens: optional("maxOutputTokens"),
    contextWindow: optional("contextWindow"),
  };
}
