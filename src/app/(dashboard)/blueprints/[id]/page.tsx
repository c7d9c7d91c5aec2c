import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BlueprintPage } from "../../../../ui/blueprints/blueprint-page";

export const metadata: Metadata = { title: "Blueprint" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <BlueprintPage id={id} />;
}
