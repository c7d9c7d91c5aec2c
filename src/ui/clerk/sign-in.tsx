import { ClerkFailed, SignIn } from "@clerk/nextjs";
import type { ReactNode } from "react";
import { ErrorNote } from "../kit/error-note";

export function ClerkSignIn({ returnTo = "/start" }: { returnTo?: string }): ReactNode {
  return (
    <div className="flex justify-center">
      <SignIn routing="hash" withSignUp forceRedirectUrl={returnTo} signUpForceRedirectUrl={returnTo} />
      <ClerkFailed>
        <ErrorNote>
          Clerk did not load. Check your connection and NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY.
        </ErrorNote>
      </ClerkFailed>
    </div>
  );
}
