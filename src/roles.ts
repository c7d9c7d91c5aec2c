export const ROLES = ["owner", "admin", "member", "viewer"] as const;
export type Role = (typeof ROLES)[number];

/** The one table of who may do what. `api/permissions.ts` names the permission that each call needs. */
export const PERMISSIONS = {
  browse: { roles: ["owner", "admin", "member", "viewer"], deed: "look at this workspace" },
  /** Without it, tokens and their records are out of sight and reach unless they are one's own. */
  oversee: { roles: ["owner", "admin", "viewer"], deed: "see what others in the workspace do" },
  build: { roles: ["owner", "admin", "member"], deed: "make or change tokens, agents and blueprints" },
  administer: { roles: ["owner", "admin"], deed: "change the workspace, its vault or its members" },
  own: { roles: ["owner"], deed: "do what is reserved for owners" },
} satisfies Record<string, { roles: Role[]; deed: string }>;

export type Permission = keyof typeof PERMISSIONS;

export function may(role: Role, permission: Permission): boolean {
  const roles: Role[] = PERMISSIONS[permission].roles;
  return roles.includes(role);
}
