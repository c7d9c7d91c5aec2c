import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { MOST_EXTRAS, type SetupPart } from "../../agents/agent";
import { Button } from "../kit/button";
import { InputField, TextAreaField } from "../kit/field";

interface Props {
  extras: SetupPart[];
  onChange: (extras: SetupPart[]) => void;
}

export function ExtraFields({ extras, onChange }: Props): ReactNode {
  return (
    <>
      {extras.map((extra, index) => (
        <div key={index} className="flex flex-col gap-3 rounded-lg border p-3">
          <InputField
            label={`File ${index + 1}`}
            required
            maxLength={100}
            placeholder="~/.agent/settings.json"
            value={extra.place}
            onChange={({ target }) => onChange(extras.with(index, { ...extra, place: target.value }))}
          />
          <TextAreaField
            label={`Text of file ${index + 1}`}
            code
            required
            maxLength={4000}
            value={extra.snippet}
            onChange={({ target }) => onChange(extras.with(index, { ...extra, snippet: target.value }))}
          />
          <Button onClick={() => onChange(extras.toSpliced(index, 1))}>Remove file {index + 1}</Button>
        </div>
      ))}
      {extras.length < MOST_EXTRAS && (
        <Button onClick={() => onChange([...extras, { place: "", snippet: "" }])}>
          <Plus />
          Add a file
        </Button>
      )}
    </>
  );
}
