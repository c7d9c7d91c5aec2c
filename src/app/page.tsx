import type { ReactNode } from "react";
import { Landing } from "../ui/landing/landing";
import { currentViewer } from "./viewer";

export default async function Home(): Promise<ReactNode> {
  const { kind } = await currentViewer();
  if (kind === "signed-in") return <Landing href="/start" action="Open the dashboard" />;
  // The sign-in page names what a set-up lacks.
  return <Landing href="/sign-in" action={kind === "not-set-up" ? "Finish setting up" : "Sign in"} />;
}
