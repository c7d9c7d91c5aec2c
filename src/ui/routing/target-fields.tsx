import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { type ReactNode, useId, useRef } from "react";
import { flushSync } from "react-dom";
import { type AliasTarget, MOST_TARGETS } from "../../aliases";
import type { Key } from "../data/api";
import { Button } from "../kit/button";
import { FieldGroup, Input, Select } from "../kit/field";
import { keyLabel } from "./key-label";

interface TargetDraft {
  /** Stays with a row as it moves, and so does the focus. */
  row: number;
  model: string;
  keyId: string;
  weight: string;
}

let rows = 0;

export function draftOf({ model, keyId = "", weight }: AliasTarget): TargetDraft {
  return { row: rows++, model, keyId, weight: String(weight ?? "") };
}

export function readTargets(drafts: TargetDraft[], weighted: boolean): AliasTarget[] {
  return drafts.map(({ model, keyId, weight }) => ({
    model,
    keyId: keyId || undefined,
    weight: weighted && weight ? Number(weight) : undefined,
  }));
}

interface Props {
  targets: TargetDraft[];
  weighted: boolean;
  /** Absent in a blueprint, whose targets name no key. */
  keys?: Key[];
  /** Offered as targets, with the models that the keys list. */
  aliases: string[];
  onChange: (targets: TargetDraft[]) => void;
}

export function TargetFields({ targets, weighted, keys, aliases, onChange }: Props): ReactNode {
  const suggestions = useId();
  const list = useRef<HTMLOListElement>(null);
  const live = keys?.filter(({ status }) => status !== "killed") ?? [];

  const replace = (next: TargetDraft[], focusAt: number): void => {
    flushSync(() => onChange(next));
    list.current?.children[Math.min(focusAt, next.length - 1)]?.querySelector("input")?.focus();
  };
  const move = (target: TargetDraft, to: number): void => {
    if (to < 0 || to >= targets.length) return;
    const others = targets.filter((other) => other !== target);
    onChange([...others.slice(0, to), target, ...others.slice(to)]);
  };

  return (
    <FieldGroup label="Targets" hint="Each is a model’s name, provider:model, or another alias.">
      <ol ref={list} className="space-y-2">
        {targets.map((target, index) => {
          const name = `target ${index + 1}`;
          const others = targets.filter((other) => other !== target);
          const change = (patch: Partial<TargetDraft>): void =>
            onChange(targets.map((other) => (other === target ? { ...target, ...patch } : other)));
          return (
            <li
              key={target.row}
              className="grid grid-cols-[1rem_minmax(0,1fr)_auto] items-center gap-2 rounded-md border bg-page p-2"
            >
              <span aria-hidden className="text-center text-xs text-muted tabular-nums">
                {index + 1}
              </span>
              <div className={`flex gap-2 ${keys ? "col-span-2" : "max-sm:col-span-2"}`}>
                <Input
                  aria-label={`Model of ${name}`}
                  required
                  list={suggestions}
                  placeholder="claude-sonnet-4-5"
                  value={target.model}
                  onChange={(event) => change({ model: event.target.value })}
                />
                {weighted && (
                  <div className="w-28 shrink-0">
                    <Input
                      aria-label={`Weight of ${name}`}
                      type="number"
                      min={0}
                      step="any"
                      placeholder="Weight 1"
                      value={target.weight}
                      onChange={(event) => change({ weight: event.target.value })}
                    />
                  </div>
                )}
              </div>
              {keys && (
                <div className="col-start-2">
                  <Select
                    aria-label={`Key of ${name}`}
                    value={target.keyId}
                    onChange={(event) => change({ keyId: event.target.value })}
                  >
                    <option value="">Any key</option>
                    {live.map(({ id, label, status }) => (
                      <option key={id} value={id}>
                        {status === "disabled" ? `${label} (disabled)` : label}
                      </option>
                    ))}
                    {target.keyId && !live.some(({ id }) => id === target.keyId) && (
                      <option value={target.keyId}>{keyLabel(keys, target.keyId)} (no longer live)</option>
                    )}
                  </Select>
                </div>
              )}
              <div className="col-start-3 flex">
                <Button
                  variant="ghost"
                  aria-label={`Move ${name} up`}
                  aria-disabled={index === 0}
                  onClick={() => move(target, index - 1)}
                >
                  <ArrowUp />
                </Button>
                <Button
                  variant="ghost"
                  aria-label={`Move ${name} down`}
                  aria-disabled={index === others.length}
                  onClick={() => move(target, index + 1)}
                >
                  <ArrowDown />
                </Button>
                <Button
                  variant="ghost"
                  aria-label={`Remove ${name}`}
                  aria-disabled={others.length === 0}
                  onClick={() => others.length > 0 && replace(others, index)}
                >
                  <X />
                </Button>
              </div>
            </li>
          );
        })}
      </ol>
      {targets.length < MOST_TARGETS && (
        <Button onClick={() => replace([...targets, draftOf({ model: "" })], targets.length)}>
          <Plus />
          Add target
        </Button>
      )}
      <datalist id={suggestions}>
        {[...new Set([...aliases, ...live.flatMap(({ models }) => models)])].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </FieldGroup>
  );
}
