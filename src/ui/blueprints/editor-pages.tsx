"use client";

import type { ReactNode } from "react";
import { Skeleton } from "../kit/card";
import { ErrorNote } from "../kit/error-note";
import { Loaded } from "../kit/loaded";
import { PageHeader } from "../kit/page-header";
import { Editor } from "./editor";
import { useBlueprint } from "./queries";

export function NewBlueprintPage(): ReactNode {
  return (
    <>
      <PageHeader title="New blueprint" text="Each launch gives every role a token of its own." />
      <Editor />
    </>
  );
}

export function EditBlueprintPage({ id }: { id: string }): ReactNode {
  const query = useBlueprint(id);
  return (
    <>
      <PageHeader
        title="Edit blueprint"
        text="Saving makes a new version. What was launched stays as it is."
      />
      {/* The form is filled once, so it waits for a copy that is not from the cache. */}
      {query.isFetchedAfterMount ? (
        <Loaded what="this blueprint" query={query} height="h-96">
          {(blueprint) =>
            blueprint.can.edit ? (
              <Editor blueprint={blueprint} />
            ) : (
              <ErrorNote>Only its author or an admin of its workspace may change this blueprint.</ErrorNote>
            )
          }
        </Loaded>
      ) : (
        <Skeleton className="h-96" />
      )}
    </>
  );
}
