import type { ReactNode } from "react";
import type { Permission } from "../../roles";
import { useMay } from "../data/access";

/** Leaves out a control that the viewer's role could not use. */
export function Allowed({ to, children }: { to: Permission; children: ReactNode }): ReactNode {
  return useMay(to) && children;
}
