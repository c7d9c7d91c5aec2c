import type { Metadata } from "next";

export const metadata: Metadata = { title: "New blueprint" };

export { NewBlueprintPage as default } from "../../../../ui/blueprints/editor-pages";
