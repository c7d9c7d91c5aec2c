import type { ReactNode } from "react";
import type { UnitRates } from "../../pricing/rates";
import { Disclosure } from "../kit/disclosure";
import { InputField } from "../kit/field";
import { DOLLARS } from "./rate-fields";

export const UNITS = [
  { name: "perImage", label: "Per image", suffix: "an image" },
  { name: "perAudioMinute", label: "Per minute", suffix: "a minute" },
  { name: "perMillionCharacters", label: "Per 1M characters", suffix: "for 1M characters" },
] as const;

export function UnitFields({ start }: { start: UnitRates }): ReactNode {
  const fields = (
    <div className="space-y-2">
      <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
        {UNITS.map(({ name, label }) => (
          <InputField
            key={name}
            label={label}
            name={name}
            type="number"
            defaultValue={start[name]}
            {...DOLLARS}
          />
        ))}
      </div>
      <p className="text-xs text-muted">
        For images made, audio transcribed and text spoken. With one of these, the token rates may be left
        empty. Give an image the price of its dearest size and quality.
      </p>
    </div>
  );
  const inUse = UNITS.some(({ name }) => start[name] !== undefined);
  return inUse ? fields : <Disclosure label="Audio and images">{fields}</Disclosure>;
}

export function readUnitRates(form: FormData): UnitRates {
  return Object.fromEntries(
    UNITS.flatMap(({ name }) => (form.get(name) ? [[name, Number(form.get(name))]] : [])),
  );
}
