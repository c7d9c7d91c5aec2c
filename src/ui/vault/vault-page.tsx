"use client";

import { FileUp, LockKeyhole, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useKeys } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import { AddKeyDialog } from "./add-key-dialog";
import { ImportDialog } from "./import-dialog";
import { KEY_COLUMNS } from "./key-columns";
import { McpSection } from "./mcp-section";

export function VaultPage(): ReactNode {
  const keys = useKeys();
  const [dialog, setDialog] = useState<"add" | "import">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <PageHeader title="Vault" text="Provider keys, encrypted. No agent ever sees one.">
        <Allowed to="administer">
          <div className="flex gap-2 max-sm:flex-col-reverse">
            <Button onClick={() => setDialog("import")}>
              <FileUp />
              Import .env
            </Button>
            <Button variant="primary" onClick={() => setDialog("add")}>
              <Plus />
              Add key
            </Button>
          </div>
        </Allowed>
      </PageHeader>
      <PagedTable
        label="keys"
        list={keys}
        columns={KEY_COLUMNS}
        empty={
          <EmptyState
            icon={LockKeyhole}
            title="The vault is empty"
            text="Add a key from OpenAI, Anthropic, Google or another provider. Then give each agent a token in its place."
          >
            <Allowed to="administer">
              <Button onClick={() => setDialog("add")}>Add your first key</Button>
            </Allowed>
          </EmptyState>
        }
      />
      <McpSection />
      {dialog === "add" && <AddKeyDialog onClose={close} />}
      {dialog === "import" && <ImportDialog onClose={close} />}
    </>
  );
}
