"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { parseAsInteger, useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { api } from "../data/api";
import { Card } from "../kit/card";
import { Select } from "../kit/field";
import { RecordPage } from "../kit/record-page";
import { STRATEGY_LABELS } from "../routing/strategy-labels";
import { useAgentChoices } from "./agent-choices";
import { BlueprintActions } from "./blueprint-actions";
import { describeLimits } from "./describe";
import { type Blueprint, useBlueprint } from "./queries";

export function BlueprintPage({ id }: { id: string }): ReactNode {
  return (
    <RecordPage noun="blueprint" query={useBlueprint(id)}>
      {(blueprint) => <Detail blueprint={blueprint} />}
    </RecordPage>
  );
}

function Detail({ blueprint }: { blueprint: Blueprint }): ReactNode {
  const { name, source, authorName, shared, origin, document } = blueprint;
  const foreign = source === "others";
  const agents = useAgentChoices();
  return (
    <div className="space-y-4">
      <div className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-0 wrap-anywhere">
          <h1 className="text-xl font-semibold tracking-tight">{name}</h1>
          <p className="mt-0.5 text-[13px] text-muted">
            {foreign ? "Shared by another workspace" : `By ${authorName}`}
            {shared && !foreign && " · Shared with the deployment"}
            {origin && (
              <>
                {" · Forked from "}
                <Link href={`/blueprints/${origin.id}?version=${origin.version}`} className="underline">
                  {origin.name} v{origin.version}
                </Link>
              </>
            )}
          </p>
        </div>
        <BlueprintActions blueprint={blueprint} />
      </div>
      {document.description && (
        <p className="max-w-3xl whitespace-pre-line wrap-anywhere">{document.description}</p>
      )}
      <Card
        title="Roles"
        text={`Together: ${describeLimits(document.limits)}`}
        action={<VersionPicker blueprint={blueprint} />}
      >
        <Rows
          rows={document.roles.map(({ name, agent, models, limits }) => ({
            name,
            kind: agents.find(({ value }) => value === agent)?.label ?? agent,
            models,
            note: describeLimits(limits),
          }))}
        />
      </Card>
      {document.aliases.length > 0 && (
        <Card title="Aliases" text="An admin’s launch makes those that the workspace lacks.">
          <Rows
            rows={document.aliases.map(({ name, strategy, targets, timeoutSeconds }) => ({
              name,
              kind: STRATEGY_LABELS[strategy].label,
              models: targets.map(({ model, weight }) => (weight ? `${model} × ${weight}` : model)),
              note: timeoutSeconds ? `Timeout of ${timeoutSeconds} s` : "",
            }))}
          />
        </Card>
      )}
    </div>
  );
}

function Rows({
  rows,
}: {
  rows: { name: string; kind: string; models: string[]; note: string }[];
}): ReactNode {
  return (
    <ul className="-mb-3 divide-y border-t text-[13px] wrap-anywhere">
      {rows.map(({ name, kind, models, note }) => (
        <li key={name} className="grid gap-x-4 gap-y-1 py-3 sm:grid-cols-[1fr_2fr]">
          <div>
            <div className="text-sm font-medium">{name}</div>
            <div className="text-muted">{kind}</div>
          </div>
          <div>
            <div className="font-mono">{models.join(", ")}</div>
            <div className="text-muted">{note}</div>
          </div>
        </li>
      ))}
    </ul>
  );
}

function VersionPicker({
  blueprint: { id, version, latestVersion, revisedAt },
}: {
  blueprint: Blueprint;
}): ReactNode {
  const [, setVersion] = useQueryState("version", parseAsInteger);
  const { data } = useQuery({
    queryKey: ["blueprint-versions", id],
    queryFn: () => api.blueprints.versions.query({ id }),
  });
  return (
    <Select
      aria-label="Version"
      value={version}
      onChange={({ target }) =>
        setVersion(Number(target.value) === latestVersion ? null : Number(target.value))
      }
    >
      {(data?.items ?? [{ version, revisedAt }]).map((each) => (
        <option key={each.version} value={each.version}>
          Version {each.version},{" "}
          {each.version === latestVersion ? "latest" : new Date(each.revisedAt).toLocaleDateString()}
        </option>
      ))}
    </Select>
  );
}
