import type { Metadata } from "next";

export const metadata: Metadata = { title: "Routing" };

export { RoutingPage as default } from "../../../ui/routing/routing-page";
