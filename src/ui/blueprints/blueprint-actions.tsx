import { useMutation } from "@tanstack/react-query";
import { Download, EyeOff, GitFork, Rocket, Share2, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { LONGEST_BLUEPRINT_NAME } from "../../blueprints";
import { api } from "../data/api";
import { AlertDialog } from "../kit/alert-dialog";
import { Allowed } from "../kit/allowed";
import { Button, ButtonLink } from "../kit/button";
import { FormDialog } from "../kit/dialog";
import { InputField } from "../kit/field";
import { Menu, type MenuItem } from "../kit/menu";
import { LaunchDialog } from "./launch-dialog";
import type { Blueprint } from "./queries";

const CHANGES = {
  share: {
    label: "Share",
    icon: Share2,
    done: "is shared",
    consequence:
      "Everyone on this deployment can read, fork and launch its latest version and later ones. They see nothing else of this workspace.",
  },
  unshare: {
    label: "Unshare",
    icon: EyeOff,
    done: "is no longer shared",
    consequence: "Other workspaces stop seeing it. Their forks and launches stay.",
  },
  delete: {
    label: "Delete",
    icon: Trash2,
    done: "was deleted",
    consequence:
      "All of its versions go. Its forks stay, and tokens launched from it run until they are killed.",
  },
};
type Change = keyof typeof CHANGES;

interface DialogProps {
  blueprint: Blueprint;
  onClose: () => void;
}

export function BlueprintActions({ blueprint }: { blueprint: Blueprint }): ReactNode {
  const { id, name, version, shared, can } = blueprint;
  const [open, setOpen] = useState<Change | "fork" | "launch">();
  const dialog = { blueprint, onClose: () => setOpen(undefined) };
  const offered = { share: can.edit && !shared, unshare: can.unshare, delete: can.edit };
  const changes = (Object.keys(CHANGES) as Change[])
    .filter((change) => offered[change])
    .map(
      (change): MenuItem => ({
        ...CHANGES[change],
        danger: change === "delete",
        onSelect: () => setOpen(change),
      }),
    );
  return (
    <div className="flex gap-2">
      <Allowed to="build">
        <Button variant="primary" onClick={() => setOpen("launch")}>
          <Rocket />
          Launch
        </Button>
        <Button onClick={() => setOpen("fork")}>
          <GitFork />
          Fork
        </Button>
      </Allowed>
      {can.edit && (
        <ButtonLink variant="secondary" href={`/blueprints/${id}/edit?version=${version}`}>
          Edit
        </ButtonLink>
      )}
      <Menu
        label={`More actions for ${name}`}
        items={[{ label: "Export", icon: Download, onSelect: () => download(blueprint) }, ...changes]}
      />
      {open === "launch" && <LaunchDialog {...dialog} />}
      {open === "fork" && <ForkDialog {...dialog} />}
      {open && open !== "launch" && open !== "fork" && <Confirmation change={open} {...dialog} />}
    </div>
  );
}

function download({ name, version, document: content }: Blueprint): void {
  const link = document.createElement("a");
  link.href = `data:application/json,${encodeURIComponent(`${JSON.stringify(content, null, 2)}\n`)}`;
  link.download = `${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}-v${version}.json`;
  link.click();
}

function ForkDialog({ blueprint: { id, name, version }, onClose }: DialogProps): ReactNode {
  const router = useRouter();
  const forking = useMutation({
    mutationFn: (form: FormData) =>
      api.blueprints.fork.mutate({ id, version, name: String(form.get("name")) }),
    onSuccess: (fork) => router.push(`/blueprints/${fork.id}`),
  });
  return (
    <FormDialog
      title={`Fork ${name}`}
      description={`Makes a copy of version ${version} that is yours to change.`}
      submitLabel="Fork"
      busy={forking.isPending || forking.isSuccess}
      error={forking.error?.message}
      onSubmit={forking.mutate}
      onClose={onClose}
    >
      <InputField label="Name" name="name" required maxLength={LONGEST_BLUEPRINT_NAME} defaultValue={name} />
    </FormDialog>
  );
}

function Confirmation({
  change,
  blueprint: { id, name, source },
  onClose,
}: DialogProps & { change: Change }): ReactNode {
  const { label, done, consequence } = CHANGES[change];
  const router = useRouter();
  const changing = useMutation({
    mutationFn: () => api.blueprints[change].mutate({ id }),
    onSuccess: () => {
      toast.success(`${name} ${done}.`);
      if (change === "delete" || source === "others") router.push("/blueprints");
      onClose();
    },
  });
  return (
    <AlertDialog
      title={`${label} ${name}?`}
      description={consequence}
      error={changing.error?.message}
      onCancel={onClose}
    >
      <Button
        variant={change === "delete" ? "danger" : "primary"}
        busy={changing.isPending}
        onClick={() => changing.mutate()}
      >
        {label} blueprint
      </Button>
    </AlertDialog>
  );
}
