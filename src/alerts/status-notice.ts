import type { AuditRecord } from "../db/schema";
import type { Facts, Notice } from "./notice";

/** What a change of status amounts to. A pause or a resume that a person made is no alert. */
export function statusNotice(record: AuditRecord): Notice | undefined {
  const facts = factsOf(record);
  if (!facts) return undefined;
  const at = Date.parse(record.createdAt);
  // An audit row is stored once, so its crossing need not be remembered.
  const { workspaceId, targetId, id } = record;
  return { workspaceId, subjectId: targetId, facts, at, occasion: id, quietUntil: at };
}

function factsOf({ action, actor, details }: AuditRecord): Facts | undefined {
  switch (action) {
    case "token.kill":
      return { type: "token.killed", actor };
    case "key.kill":
      return { type: "key.killed", actor };
    case "workspace.kill_all":
      return { type: "workspace.killed", actor };
    case "token.loop":
      return {
        type: "loop.detected",
        repeats: Number(details.repeats),
        requestId: String(details.requestId),
      };
    default:
      return undefined;
  }
}
