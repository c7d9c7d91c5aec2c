import { z } from "zod";
import { requirePerson } from "../../control/context";
import { byId, noInput } from "../../control/fields";
import { createInvite, createInviteInput, newInviteView } from "../../control/invites/create";
import { deleteInvite } from "../../control/invites/delete";
import { listInvites } from "../../control/invites/list";
import { inviteView } from "../../control/invites/view";
import { getMember } from "../../control/members/get";
import { listMembers } from "../../control/members/list";
import { removeMember } from "../../control/members/remove";
import { rotatePersonalKey } from "../../control/members/rotate-key";
import { updateMember, updateMemberInput } from "../../control/members/update";
import { memberView } from "../../control/members/view";
import { pageInput, pageOf } from "../../control/paging";
import { route, router } from "../trpc";

export const members = router({
  list: route("GET", "/members", "List members, with their roles and spend")
    .input(pageInput)
    .output(pageOf(memberView))
    .query(({ ctx, input }) => listMembers(ctx, input)),
  me: route("GET", "/me", "Read the member that the caller is, or acts for")
    .input(noInput)
    .output(memberView)
    .query(({ ctx }) => getMember(ctx, ctx.memberId)),
  update: route("PATCH", "/members/{id}", "Change a member's name, role or limits; null removes a limit")
    .input(updateMemberInput)
    .output(memberView)
    .mutation(({ ctx, input }) => updateMember(ctx, input)),
  remove: route("DELETE", "/members/{id}", "Remove a member, and end their tokens, keys and sign-ins")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => removeMember(ctx, input.id)),
  leave: route("DELETE", "/me", "Leave the workspace")
    .input(noInput)
    .output(byId)
    .mutation(({ ctx }) => {
      requirePerson(ctx);
      return removeMember(ctx, ctx.memberId);
    }),
  rotateKey: route("POST", "/me/rotate-key", "Replace your personal key, which is shown this once")
    .input(noInput)
    .output(z.object({ key: z.string() }))
    .mutation(({ ctx }) => rotatePersonalKey(ctx)),
});

export const invites = router({
  list: route("GET", "/invites", "List open invitations")
    .input(pageInput)
    .output(pageOf(inviteView))
    .query(({ ctx, input }) => listInvites(ctx, input)),
  create: route("POST", "/invites", "Invite someone, by a link that is shown this once and works once")
    .input(createInviteInput)
    .output(newInviteView)
    .mutation(({ ctx, input }) => createInvite(ctx, input)),
  delete: route("DELETE", "/invites/{id}", "Withdraw an invitation")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deleteInvite(ctx, input.id)),
});
