import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { openWorkspace, useAccess } from "../data/access";
import { api } from "../data/api";
import { Select } from "../kit/field";

/** Drawn for someone who has more than one to choose from. */
export function WorkspacePicker(): ReactNode {
  const { workspaceId } = useAccess();
  const { data } = useQuery({ queryKey: ["workspaces"], queryFn: () => api.workspaces.list.query({}) });
  if (!data || data.items.length < 2) return null;
  return (
    <div className="px-1 max-md:order-1 max-md:w-full">
      <Select
        aria-label="Workspace"
        value={workspaceId}
        onChange={({ target }) => openWorkspace(target.value)}
      >
        {data.items.map(({ id, name, role }) => (
          <option key={id} value={id}>
            {name} ({role})
          </option>
        ))}
      </Select>
    </div>
  );
}
