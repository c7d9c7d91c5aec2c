import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { parseAsInteger, useQueryState } from "nuqs";
import { api, type Outputs } from "../data/api";

export type Blueprint = Outputs["blueprints"]["get"];
export type BlueprintDocument = Blueprint["document"];
export type Launch = Outputs["blueprints"]["launch"];

/** The version that the address names, or else the latest. */
export function useBlueprint(id: string): UseQueryResult<Blueprint> {
  const version = useQueryState("version", parseAsInteger)[0] ?? undefined;
  return useQuery({
    queryKey: ["blueprint", id, version],
    queryFn: () => api.blueprints.get.query({ id, version }),
  });
}

export function useLaunchCheck({
  id,
  version,
}: Pick<Blueprint, "id" | "version">): UseQueryResult<Outputs["blueprints"]["check"]> {
  return useQuery({
    queryKey: ["blueprint-check", id, version],
    queryFn: () => api.blueprints.check.query({ id, version }),
  });
}
