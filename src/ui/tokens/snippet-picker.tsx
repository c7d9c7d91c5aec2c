import { type ReactNode, useState } from "react";
import { SHIPPED_AGENTS } from "../../agents/shipped";
import { Snippets } from "../agents/snippets";
import type { Setup } from "../agents/types";
import { Skeleton } from "../kit/card";
import { SelectField } from "../kit/field";
import { exampleModel } from "./example-model";
import { useChatModels } from "./queries";

interface Props {
  made: { id: string; token: string };
  /** What stands for the token on screen. */
  shown: string;
  firstClient: Setup;
  onSecretCopied: () => void;
}

export function SnippetPicker({ made, shown, firstClient, onSecretCopied }: Props): ReactNode {
  const [client, setClient] = useState(firstClient);
  const models = useChatModels(made.id);
  const model = exampleModel(models.data ?? [], client.model ?? undefined);
  const values = { origin: location.origin, token: made.token, model: model ?? "MODEL" };
  const isShipped = SHIPPED_AGENTS.some(({ id }) => id === firstClient.id);
  const clients: Setup[] = isShipped ? SHIPPED_AGENTS : [firstClient, ...SHIPPED_AGENTS];
  return (
    <div className="flex flex-col gap-3">
      <SelectField
        label="Use it with"
        hint={client.note}
        value={client.id}
        onChange={({ target }) => setClient(clients.find(({ id }) => id === target.value) ?? client)}
      >
        {clients.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </SelectField>
      {models.isPending ? (
        <Skeleton className="h-28" />
      ) : (
        <Snippets agent={client} values={values} shown={shown} onSecretCopied={onSecretCopied} />
      )}
      <p className="text-xs text-muted">
        A copied snippet holds the real token.
        {!model &&
          !models.isPending &&
          " No model is known for it yet: list one on a vault key, with a price if there is a budget, and put it in place of MODEL."}
      </p>
    </div>
  );
}
