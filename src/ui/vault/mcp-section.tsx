import { Plug, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { McpServer } from "../data/api";
import { useMcpServers } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { PagedTable } from "../kit/paged-table";
import { type Column, NameCell } from "../kit/table";
import { McpActions } from "./mcp-actions";
import { McpServerDialog } from "./mcp-server-dialog";

const COLUMNS: Column<McpServer>[] = [
  {
    header: "Server",
    className: "col-span-2",
    cell: ({ name, hint }) => <NameCell name={name} hint={hint ?? "No secret"} />,
  },
  {
    header: "Address",
    className: "lg:w-1/2",
    cell: ({ name, url }) => (
      <div className="font-mono text-xs">
        <div className="truncate">/api/mcp/{name}</div>
        <div title={url} className="truncate text-muted">
          {url}
        </div>
      </div>
    ),
  },
  {
    header: "Actions",
    needs: "administer",
    className: "text-right lg:w-48",
    cell: (server) => <McpActions server={server} />,
  },
];

export function McpSection(): ReactNode {
  const servers = useMcpServers();
  const [adding, setAdding] = useState(false);
  return (
    <section aria-labelledby="mcp-servers" className="mt-8">
      <div className="mb-3 flex items-center justify-between gap-4">
        <div>
          <h2 id="mcp-servers" className="font-semibold tracking-tight">
            MCP servers
          </h2>
          <p className="mt-0.5 text-[13px] text-muted">Each is closed to a token until its limits list it.</p>
        </div>
        <Allowed to="administer">
          <Button onClick={() => setAdding(true)}>
            <Plus />
            Add server
          </Button>
        </Allowed>
      </div>
      <PagedTable
        label="MCP servers"
        list={servers}
        columns={COLUMNS}
        empty={
          <EmptyState
            icon={Plug}
            title="No MCP servers yet"
            text="Keep a server’s credential here, and let each token call only the tools that it needs."
          />
        }
      />
      {adding && <McpServerDialog onClose={() => setAdding(false)} />}
    </section>
  );
}
