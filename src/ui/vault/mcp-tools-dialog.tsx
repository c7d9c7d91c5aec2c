import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, type McpServer } from "../data/api";
import { Button } from "../kit/button";
import { Dialog, DialogBody } from "../kit/dialog";
import { ErrorNote } from "../kit/error-note";
import { ModalFooter } from "../kit/modal";

export function McpToolsDialog({
  server: { id, name },
  onClose,
}: {
  server: McpServer;
  onClose: () => void;
}): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["mcp-tools", id],
    queryFn: () => api.mcpServers.test.mutate({ id }),
    staleTime: "static",
    gcTime: 0,
  });
  const problem = data?.ok === false ? data.message : error?.message;
  return (
    <Dialog
      title={`Tools of “${name}”`}
      description="What it offers the vault’s credential."
      onClose={onClose}
    >
      <DialogBody>
        {problem ? (
          <ErrorNote>{problem}</ErrorNote>
        ) : (
          <p role="status" className="text-[13px] text-muted">
            {data?.message ?? "Asking the server…"}
          </p>
        )}
        {data?.tools.map((tool) => (
          <div key={tool.name} className="text-[13px] wrap-anywhere">
            <div className="font-mono font-medium">{tool.name}</div>
            <p className="line-clamp-2 text-muted">{tool.description}</p>
          </div>
        ))}
      </DialogBody>
      <ModalFooter error={undefined}>
        <Button onClick={onClose}>Close</Button>
      </ModalFooter>
    </Dialog>
  );
}
