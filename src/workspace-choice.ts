/** Names the workspace that a management call is for, when its caller is in several. */
export const WORKSPACE_HEADER = "x-boltvault-workspace";

/** The dashboard's last choice, which decides where a new page opens. */
export const WORKSPACE_COOKIE = "boltvault_workspace";
