import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { DATABASE_AWAY, requireSetup } from "../../api/setup";
import { asRefusal } from "../../runtime/as-refusal";
import { ClerkSession, ClerkSignIn } from "../../ui/clerk/lazy";
import { Disclosure } from "../../ui/kit/disclosure";
import { Refused } from "../../ui/session/refused";
import { SetupProblems } from "../../ui/session/setup-problems";
import { SignInForm } from "../../ui/session/sign-in-form";
import { Standalone } from "../../ui/shell/standalone";
import { currentViewer } from "../viewer";

export const metadata: Metadata = { title: "Sign in" };

interface Props {
  searchParams: Promise<{ code?: string | string[]; anyway?: string }>;
}

export default async function SignInPage({ searchParams }: Props): Promise<ReactNode> {
  const { code, anyway } = await searchParams;
  const linkCode = typeof code === "string" ? code : undefined;
  const viewer = await currentViewer();
  if (viewer.kind === "not-set-up") return <SetupProblems lines={viewer.refusal.message} />;

  const { runtime } = viewer;
  const signedIn = viewer.kind === "signed-in";
  // A link is spent even by someone who is signed in, so that it does not stay live in a terminal.
  if (signedIn && !linkCode) redirect("/start");
  if (!anyway) {
    const lines = await requireSetup(runtime).catch(
      (error: unknown) => asRefusal(error, runtime.log).message,
    );
    if (lines) return <SetupProblems lines={lines} canKill={lines === DATABASE_AWAY} />;
  }

  const { clerk } = runtime.settings;
  const form = <SignInForm linkCode={linkCode} signedIn={signedIn} />;
  if (!clerk || linkCode) return <Standalone title="Sign in to Boltvault">{form}</Standalone>;
  const refusal = viewer.kind === "refused" ? viewer.refusal : undefined;
  return (
    <Standalone title={refusal ? "Boltvault cannot let you in" : "Sign in to Boltvault"}>
      <ClerkSession publishableKey={clerk.publishableKey}>
        {refusal ? <Refused reason={refusal.message} /> : <ClerkSignIn />}
      </ClerkSession>
      {runtime.adminKey && <Disclosure label="Use the admin key">{form}</Disclosure>}
    </Standalone>
  );
}
