import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Outputs } from "../data/api";
import { useList } from "../data/lists";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { FormDialog } from "../kit/dialog";
import { InputField } from "../kit/field";
import { KillButton } from "../kit/kill-button";
import { PagedTable } from "../kit/paged-table";
import { type Column, NameCell } from "../kit/table";
import { Time } from "../kit/time";
import { NewKeyDialog } from "./new-key-dialog";

type ManagementKey = Outputs["managementKeys"]["list"]["items"][number];

const COLUMNS: Column<ManagementKey>[] = [
  { header: "Key", className: "", cell: (key) => <NameCell name={key.name} hint={key.hint} /> },
  {
    header: "Made",
    className: "text-muted max-lg:hidden lg:w-36",
    cell: (key) => <Time at={key.createdAt} />,
  },
  {
    header: "Actions",
    className: "text-right lg:w-28",
    cell: ({ id, name }) => (
      <KillButton
        question={`Revoke “${name}”?`}
        consequence="Scripts that use this key will be refused from now on. Tokens and keys that they made keep working. This cannot be undone."
        confirmLabel="Revoke key"
        doneMessage={`“${name}” was revoked.`}
        kill={() => api.managementKeys.delete.mutate({ id })}
      >
        Revoke
      </KillButton>
    ),
  },
];

export function ManagementKeys(): ReactNode {
  const keys = useList(["management-keys"], (cursor) => api.managementKeys.list.query({ cursor }));
  const [making, setMaking] = useState(false);
  return (
    <Card
      title="Management keys"
      text="For scripts. One can do what its maker can, in this workspace."
      action={
        <Button onClick={() => setMaking(true)}>
          <Plus />
          New key
        </Button>
      }
    >
      <PagedTable
        label="management keys"
        list={keys}
        columns={COLUMNS}
        empty={
          <p className="rounded-lg border border-dashed p-6 text-center text-[13px] text-muted">
            No management keys yet.
          </p>
        }
      />
      {making && <CreateKeyDialog onClose={() => setMaking(false)} />}
    </Card>
  );
}

function CreateKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const creating = useMutation({
    mutationFn: (form: FormData) => api.managementKeys.create.mutate({ name: String(form.get("name")) }),
  });
  if (creating.data) return <NewKeyDialog secret={creating.data.key} onClose={onClose} />;
  return (
    <FormDialog
      title="Create a management key"
      description="It can make tokens and lift their limits, so never give it to an agent."
      submitLabel="Create key"
      busy={creating.isPending}
      error={creating.error?.message}
      onSubmit={creating.mutate}
      onClose={onClose}
    >
      <InputField label="Name" name="name" required maxLength={100} placeholder="Deploy script" />
    </FormDialog>
  );
}
