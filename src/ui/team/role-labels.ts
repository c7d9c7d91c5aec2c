import type { Role } from "../../roles";

export const ROLE_LABELS: Record<Role, { label: string; summary: string }> = {
  owner: { label: "Owner", summary: "Can do everything, and appoints other owners." },
  admin: { label: "Admin", summary: "Runs the vault, every token, and the members who are not owners." },
  member: { label: "Member", summary: "Makes and sees their own tokens, within their budget." },
  viewer: { label: "Viewer", summary: "Sees everything but secrets, and cannot spend." },
};
