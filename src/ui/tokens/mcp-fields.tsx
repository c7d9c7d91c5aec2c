import { type ReactNode, useState } from "react";
import { useMcpServers } from "../data/lists";
import { Checkbox, FieldGroup, Input } from "../kit/field";
import type { McpGrantDraft } from "./limits-draft";

interface Props {
  grants: McpGrantDraft[];
  onChange: (grants: McpGrantDraft[]) => void;
}

export function McpFields({ grants, onChange }: Props): ReactNode {
  const { data: servers = [] } = useMcpServers();
  // A server that has gone is still offered if the token names it. Otherwise it could not be unticked.
  const [named] = useState(grants);
  const names = [...new Set([...servers, ...named].map(({ name }) => name))].sort();
  if (names.length === 0) return null;
  return (
    <FieldGroup
      label="MCP servers"
      hint="Closed unless ticked. Naming tools, such as search, get_*, closes the other tools, the resources and the prompts."
    >
      {names.map((name) => {
        const grant = grants.find((each) => each.name === name);
        return (
          <div key={name} className="grid grid-cols-[1fr_2fr] items-center gap-x-3">
            <Checkbox
              checked={Boolean(grant)}
              onChange={() =>
                onChange(grant ? grants.filter((each) => each !== grant) : [...grants, { name, tools: "" }])
              }
            >
              {name}
            </Checkbox>
            {grant && (
              <Input
                aria-label={`Allowed tools of ${name}`}
                placeholder="The whole server"
                value={grant.tools}
                onChange={({ target }) =>
                  onChange(grants.map((each) => (each === grant ? { name, tools: target.value } : each)))
                }
              />
            )}
          </div>
        );
      })}
    </FieldGroup>
  );
}
