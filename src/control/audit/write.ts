import type { Db } from "../../db/database";
import { type AuditRecord, audit } from "../../db/schema";
import { newId } from "../../ids";
import type { Context } from "../context";

type Details = AuditRecord["details"];

export function auditRecord(
  context: Context,
  action: string,
  targetId: string,
  details: Details = {},
): AuditRecord {
  const { workspaceId, actor, memberId } = context;
  return {
    id: newId("aud"),
    workspaceId,
    actor,
    memberId,
    action,
    targetId,
    details,
    createdAt: new Date().toISOString(),
  };
}

/** Takes the transaction of the change, so that the two commit together or not at all. */
export async function writeAudit(
  tx: Db,
  context: Context,
  action: string,
  targetId: string,
  details?: Details,
): Promise<void> {
  await tx
    .insert(audit)
    .values({ ...auditRecord(context, action, targetId, details), createdAt: new Date() });
}
