import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { parseAsString, useQueryStates } from "nuqs";
import { type ReactNode, useId } from "react";
import { api, type Key } from "../data/api";
import { useLive } from "../data/live";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { Input, Select } from "../kit/field";
import { Loaded } from "../kit/loaded";
import { useLiveTokens } from "../tokens/queries";
import { readField } from "../vault/key-fields";
import { ExplanationView } from "./explanation-view";

/** Named as in the API, and kept in the URL so that an answer can be linked to. */
const QUESTION = { model: parseAsString.withDefault(""), tokenId: parseAsString.withDefault("") };

interface Props {
  /** Of aliases, to suggest. */
  names: string[];
  keys: Key[];
}

export function ExplainCard({ names, keys }: Props): ReactNode {
  const suggestions = useId();
  const [{ model, tokenId }, setQuestion] = useQueryStates(QUESTION);
  const tokens = useLiveTokens().data ?? [];
  const refreshMs = useLive(5000);
  const answer = useQuery({
    queryKey: ["routing", "explain", model, tokenId],
    queryFn: () => api.routing.explain.query({ model, tokenId: tokenId || undefined }),
    enabled: model !== "",
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => state.data !== undefined && refreshMs,
  });
  return (
    <Card title="Where would it go?" text="Follow a model name as a request would. No provider is called.">
      <form
        className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-2 sm:grid-cols-[minmax(0,3fr)_minmax(0,2fr)_auto]"
        onSubmit={(event) => {
          event.preventDefault();
          const asked = readField(new FormData(event.currentTarget), "model");
          void (asked === model ? answer.refetch() : setQuestion({ model: asked }));
        }}
      >
        <div className="max-sm:col-span-2">
          <Input
            name="model"
            aria-label="Model name"
            required
            list={suggestions}
            placeholder="An alias or a model’s name"
            defaultValue={model}
          />
        </div>
        <Select
          aria-label="Token"
          value={tokenId}
          onChange={({ target }) => setQuestion({ tokenId: target.value })}
        >
          <option value="">A token with no limits</option>
          {tokens.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
          {tokenId && !tokens.some(({ id }) => id === tokenId) && <option>{tokenId}</option>}
        </Select>
        <Button type="submit">Explain</Button>
        <datalist id={suggestions}>
          {names.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </form>
      <div className="not-empty:mt-4">
        {model && (
          <Loaded what="the answer" query={answer} height="h-24">
            {(explanation) => <ExplanationView explanation={explanation} keys={keys} />}
          </Loaded>
        )}
      </div>
    </Card>
  );
}
