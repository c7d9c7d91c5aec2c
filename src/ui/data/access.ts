"use client";

import { createContext, useContext } from "react";
import { may, type Permission, type Role } from "../../roles";
import { WORKSPACE_COOKIE } from "../../workspace-choice";

/** Who the page was drawn for. It decides what is offered; the server decides what is allowed. */
export interface Access {
  workspaceId: string;
  memberId: string;
  role: Role;
  hasPersonalKey: boolean;
}

export const AccessContext = createContext<Access>({
  workspaceId: "",
  memberId: "",
  role: "viewer",
  hasPersonalKey: false,
});

export function useAccess(): Access {
  return useContext(AccessContext);
}

export function useMay(permission: Permission = "browse"): boolean {
  return may(useAccess().role, permission);
}

export function rememberWorkspace(id: string): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
  document.cookie = `${WORKSPACE_COOKIE}=${id}; Path=/; Max-Age=31536000; SameSite=Lax`;
}

/** A full load drops everything that was fetched from the last workspace. */
export function openWorkspace(id: string): void {
  rememberWorkspace(id);
  location.assign("/start");
}
