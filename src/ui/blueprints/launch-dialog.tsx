import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { masked, Secret } from "../kit/secret";
import { SecretDialog } from "../kit/secret-dialog";
import { Snippet } from "../kit/snippet";
import { ExpiryField, readExpiry } from "../tokens/expiry-field";
import { describeLimits, inPageWords } from "./describe";
import { type Blueprint, type Launch, useLaunchCheck } from "./queries";

export function LaunchDialog({
  blueprint,
  onClose,
}: {
  blueprint: Blueprint;
  onClose: () => void;
}): ReactNode {
  // A refresh must not swap the version under someone who has read it.
  const [{ id, name, version, document }] = useState(blueprint);
  const check = useLaunchCheck({ id, version }).data;
  const launching = useMutation({
    mutationFn: (form: FormData) =>
      api.blueprints.launch.mutate({ id, version, expiresAt: readExpiry(form) }),
  });
  if (launching.data) return <Launched launch={launching.data} />;
  const problems = launching.error?.message ?? check?.problems.join("\n");
  return (
    <FormDialog
      title={`Launch ${name} v${version}`}
      description="Makes a parent token, and a child for each role. Killing the parent stops them all."
      submitLabel="Launch"
      busy={launching.isPending}
      error={problems && inPageWords(problems)}
      onSubmit={launching.mutate}
      onClose={onClose}
    >
      <p className="text-[13px] wrap-anywhere">
        <strong className="font-medium">{describeLimits(document.limits)}</strong>, for{" "}
        {document.roles.map((role) => role.name).join(", ")}.
      </p>
      {check?.newAliases.map((alias) => (
        <p key={alias} className="text-[13px] wrap-anywhere">
          It also makes the alias <code>{alias}</code>, for the whole workspace.
        </p>
      ))}
      <ExpiryField />
    </FormDialog>
  );
}

function Launched({ launch: { tokenId, roles } }: { launch: Launch }): ReactNode {
  const router = useRouter();
  const [copied, setCopied] = useState<string[]>([]);
  return (
    <SecretDialog
      noun="set-up"
      description="Copy each role’s now. Only hashes are stored, so the tokens cannot be shown again."
      remedy="replace that role’s secret on its token’s page"
      copied={roles.every(({ name }) => copied.includes(name))}
      onClose={() => router.push(`/tokens/${tokenId}`)}
    >
      {roles.map((role) => (
        <RoleSetup
          key={role.name}
          role={role}
          copied={copied.includes(role.name)}
          onCopied={() => setCopied((names) => [...names, role.name])}
        />
      ))}
    </SecretDialog>
  );
}

interface RoleProps {
  role: Launch["roles"][number];
  copied: boolean;
  onCopied: () => void;
}

function RoleSetup({
  role: { name, agentName, token, model, snippets, note },
  copied,
  onCopied,
}: RoleProps): ReactNode {
  const [revealed, setRevealed] = useState(false);
  return (
    <section aria-label={name} className="space-y-2 not-first:border-t not-first:pt-4">
      <h3 className="font-medium wrap-anywhere">
        {name} <span className="text-[13px] font-normal text-muted">· {agentName}</span>
      </h3>
      <Secret
        noun={`token of ${name}`}
        secret={token}
        revealed={revealed}
        onReveal={setRevealed}
        copied={copied}
        onCopied={onCopied}
      />
      {snippets.map(({ place, snippet: text }, index) => (
        <Snippet
          key={index}
          place={place}
          text={text}
          shown={revealed ? text : text.replaceAll(token, masked(token))}
          copyLabel={`Copy for ${name}: ${place}`}
          onCopied={() => text.includes(token) && onCopied()}
        />
      ))}
      <p className="text-xs text-muted empty:hidden">
        {note}
        {!model && " Its list has only patterns, so put a model’s name in place of MODEL."}
      </p>
    </section>
  );
}
