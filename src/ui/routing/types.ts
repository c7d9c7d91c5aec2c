import type { Outputs } from "../data/api";

export type Alias = Outputs["aliases"]["get"];
export type HealthReport = Outputs["routing"]["health"];
export type TargetHealth = HealthReport["targets"][number]["health"];
export type Explanation = Outputs["routing"]["explain"];
