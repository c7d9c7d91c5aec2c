import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EditBlueprintPage } from "../../../../../ui/blueprints/editor-pages";

export const metadata: Metadata = { title: "Edit blueprint" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <EditBlueprintPage id={id} />;
}
