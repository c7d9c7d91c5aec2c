import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { openWorkspace } from "../data/access";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { FormDialog } from "../kit/dialog";
import { InputField } from "../kit/field";

export function NewWorkspace(): ReactNode {
  const [naming, setNaming] = useState(false);
  const creating = useMutation({
    mutationFn: (form: FormData) => api.workspaces.create.mutate({ name: String(form.get("name")) }),
    onSuccess: ({ id }) => openWorkspace(id),
  });
  return (
    <>
      <Button onClick={() => setNaming(true)}>
        <Plus />
        New workspace
      </Button>
      {naming && (
        <FormDialog
          title="Make a workspace"
          description="It has its own vault, tokens and members, and shares nothing with this one."
          submitLabel="Make workspace"
          busy={creating.isPending}
          error={creating.error?.message}
          onSubmit={creating.mutate}
          onClose={() => setNaming(false)}
        >
          <InputField label="Name" name="name" required maxLength={100} />
        </FormDialog>
      )}
    </>
  );
}
