import type { Permission } from "../roles";

/** The permission that each procedure needs. One that is not listed is closed to everyone. */
const PROCEDURES: Record<Permission, string[]> = {
  browse: [
    "workspace.get",
    "workspaces.list",
    "keys.list",
    "keys.get",
    "mcpServers.list",
    "mcpServers.get",
    "tokens.list",
    "tokens.active",
    "tokens.get",
    "tokens.descendants",
    "tokens.models",
    "requests.list",
    "usage.get",
    "usage.series",
    "aliases.list",
    "aliases.get",
    "routing.health",
    "routing.explain",
    "cache.get",
    "prices.list",
    "prices.search",
    "members.list",
    "members.me",
    "members.leave",
    "members.replaceKey",
    "managementKeys.list",
    "managementKeys.create",
    "managementKeys.delete",
  ],
  oversee: [
    "usage.overview",
    "audit.list",
    "prices.unpriced",
    "webhooks.list",
    "webhooks.get",
    "webhooks.deliveries",
  ],
  build: ["tokens.create", "tokens.update", "tokens.rotate", "tokens.pause", "tokens.resume", "tokens.kill"],
  administer: [
    "workspace.update",
    "workspace.killAll",
    "keys.create",
    "keys.import",
    "keys.update",
    "keys.test",
    "keys.kill",
    "keys.delete",
    "mcpServers.create",
    "mcpServers.update",
    "mcpServers.test",
    "mcpServers.delete",
    "aliases.create",
    "aliases.update",
    "aliases.delete",
    "cache.purge",
    "prices.set",
    "prices.delete",
    "webhooks.create",
    "webhooks.update",
    "webhooks.test",
    "webhooks.delete",
    "members.update",
    "members.remove",
    "invites.list",
    "invites.create",
    "invites.delete",
  ],
  own: ["workspaces.create", "rotation.get", "rotation.run"],
};

const NEEDS = new Map(
  Object.entries(PROCEDURES).flatMap(([permission, paths]) =>
    paths.map((path) => [path, permission as Permission]),
  ),
);

export function permissionFor(procedure: string): Permission {
  const permission = NEEDS.get(procedure);
  if (!permission) throw new Error(`${procedure} is missing from api/permissions.ts.`);
  return permission;
}
