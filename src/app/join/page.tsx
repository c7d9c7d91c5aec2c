import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { findInvite } from "../../control/invites/find";
import { Refusal } from "../../errors";
import { formatActor } from "../../format";
import { asRefusal } from "../../runtime/as-refusal";
import { ClerkSession, ClerkSignIn } from "../../ui/clerk/lazy";
import { ButtonLink } from "../../ui/kit/button";
import { Refused } from "../../ui/session/refused";
import { Standalone } from "../../ui/shell/standalone";
import { JoinForm } from "../../ui/team/join-form";
import { currentViewer } from "../viewer";

export const metadata: Metadata = { title: "Join a workspace" };

/** Opening the link spends nothing, because mail scanners and chat previews open links too. */
export default async function JoinPage({
  searchParams,
}: {
  searchParams: Promise<{ code?: string | string[] }>;
}): Promise<ReactNode> {
  const code = String((await searchParams).code ?? "");
  const viewer = await currentViewer();
  if (viewer.kind === "not-set-up") redirect("/sign-in");
  const { db, log, settings } = viewer.runtime;
  const invite = await findInvite(db, code).catch((error: unknown) => asRefusal(error, log));
  if (invite instanceof Refusal) {
    return (
      <Standalone title="This invitation does not work">
        <p className="text-center text-balance text-muted">{invite.message}</p>
        <ButtonLink variant="secondary" href="/sign-in">
          Go to sign-in
        </ButtonLink>
      </Standalone>
    );
  }

  const signedInAs = viewer.kind === "signed-in" ? formatActor(viewer.context.actor) : undefined;
  const form = <JoinForm code={code} name={invite.name} invitedAs={invite.role} signedInAs={signedInAs} />;
  return (
    <Standalone title={`Join “${invite.workspaceName}”`}>
      {settings.clerk ? (
        <ClerkSession publishableKey={settings.clerk.publishableKey}>
          {viewer.kind === "refused" && <Refused reason={viewer.refusal.message} />}
          {viewer.kind === "stranger" && <ClerkSignIn returnTo={`/join?${new URLSearchParams({ code })}`} />}
          {viewer.kind === "signed-in" && form}
        </ClerkSession>
      ) : (
        form
      )}
    </Standalone>
  );
}
