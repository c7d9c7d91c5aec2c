"use client";

import { LogOut } from "lucide-react";
import { createContext, type ReactNode, useContext } from "react";
import { toast } from "sonner";
import { Button } from "../kit/button";
import { goToSignIn, signOut } from "./session";

/** How the current session ends. Clerk's provider puts its own way here. */
export const EndSession = createContext<() => Promise<void>>(signOut);

/** In the dashboard's frame it is `compact`, and on a phone shows its icon alone. */
export function SignOutButton({ compact = false }: { compact?: boolean }): ReactNode {
  const endSession = useContext(EndSession);
  const leave = (): Promise<unknown> =>
    endSession().then(goToSignIn, (error: Error) => toast.error(error.message));
  return (
    <Button variant={compact ? "ghost" : "secondary"} onClick={leave}>
      <LogOut />
      <span className={compact ? "max-md:sr-only" : undefined}>Sign out</span>
    </Button>
  );
}
