import type { Metadata } from "next";

export const metadata: Metadata = { title: "Blueprints" };

export { BlueprintsPage as default } from "../../../ui/blueprints/blueprints-page";
