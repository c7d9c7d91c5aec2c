import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { fileAsBase64 } from "../kit/file-as-base64";
import { FilePicker } from "../kit/file-picker";

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const [file, setFile] = useState<File>();
  const importing = useMutation({
    mutationFn: async () => {
      if (!file) throw new Error("Choose a file first.");
      return api.blueprints.import.mutate({ base64: await fileAsBase64(file, "an exported blueprint") });
    },
    onSuccess: ({ id, name }) => {
      toast.success(`${name} was imported.`);
      router.push(`/blueprints/${id}`);
    },
  });
  return (
    <FormDialog
      title="Import a blueprint"
      description="From an exported JSON file. No token or alias is made until you launch it."
      submitLabel="Import"
      busy={importing.isPending || importing.isSuccess}
      error={importing.error?.message}
      onSubmit={() => importing.mutate()}
      onClose={onClose}
    >
      <FilePicker
        chosen={file?.name}
        onChoose={(next) => {
          setFile(next);
          importing.reset();
        }}
      />
    </FormDialog>
  );
}
