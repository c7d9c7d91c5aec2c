import { z } from "zod";
import { timestamp } from "../fields";

export const managementKeyView = z
  .object({
    id: z.string(),
    name: z.string(),
    hint: z.string(),
    memberId: z.string().describe("It acts for this member, with their role."),
    createdAt: timestamp,
  })
  .meta({ id: "ManagementKey" });
export type ManagementKeyView = z.infer<typeof managementKeyView>;
