import { isProviderId, PROVIDERS } from "../../providers/table";

export function providerName(id: string): string {
  if (id === "mcp") return "MCP";
  return isProviderId(id) ? PROVIDERS[id].name : id;
}
