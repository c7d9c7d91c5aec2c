import { SHIPPED_AGENTS } from "../../agents/shipped";
import { api } from "../data/api";
import { useList } from "../data/lists";

/** `value` is how a document names the agent. */
export function useAgentChoices(): { value: string; label: string }[] {
  const { data: own = [] } = useList(["agents", "own"], (cursor) =>
    api.agents.list.query({ cursor, source: "workspace", limit: 500 }),
  );
  return [
    ...SHIPPED_AGENTS.map(({ id, name }) => ({ value: id, label: name })),
    ...[...new Set(own.map(({ name }) => name))].map((name) => ({ value: name, label: name })),
  ];
}
