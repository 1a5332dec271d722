// Organizers put registrations that exist on one invoice, or take one off it.

import { z } from "zod";
import { ids } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { notify } from "@/lib/features/registration/internal/notices";
import { chargedLines } from "@/lib/features/registration/internal/settling";
import { inGroupOrder } from "@/lib/features/registration/queries/rows";
import { MOST_MEMBERS } from "@/lib/features/registration/schema/input";
import { ACTIVE, registrationInclude } from "@/lib/features/registration/schema/rows";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { applyChange, settleGroup } from "../apply-change";
import { withGroup } from "./groups";
import { joinGroup, leaveGroup } from "./joining";
import { memberOf, tellMember } from "./members";

export const regroupInput = z.object({ ids });

export async function groupRegistrations(scope: Scope, groupId: string, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await withGroup(scope, groupId, input, async ({ locked, group, rows: members, asking: { t, money, mention } }) => {
    const wanted = new Set(parseInput(regroupInput, input).ids);
    if (wanted.size === 0) throw invalidField("ids", "errors.choose");
    if (members.length + wanted.size > MOST_MEMBERS)
      throw notPossible("registration.refusals.groupTooLarge", { max: MOST_MEMBERS });
    const where = { id: { in: [...wanted] }, conferenceId: scope.conference.id, groupId: null, status: { in: ACTIVE } };
    const rows = await locked.tx.registration.findMany({ where, include: registrationInclude, orderBy: inGroupOrder });
    if (rows.length < wanted.size) throw notPossible("registration.refusals.notNow");
    let invoiceNow = false;
    for (const row of rows) {
      const name = fullName(row.person);
      if (row.paid > 0) mention(t("registration.asking.carried", { name, amount: money(row.paid) }));
      if (row.privateAddress && chargedLines(row).some(({ isSocial }) => isSocial))
        mention(t("registration.asking.noLongerPrivate", { name }));
      invoiceNow = (await joinGroup(locked, row, group)) || invoiceNow;
      await tellMember(locked, group, row);
      await logChange(locked.tx, scope, "registration.audit.grouped", { subject: name });
    }
    await settleGroup(locked, group.id, { invoiceNow });
  });
}

export async function ungroupRegistration(scope: Scope, groupId: string, id: string, input?: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await withGroup(scope, groupId, input, async (open) => {
    const {
      locked,
      asking: { t, money, mention },
    } = open;
    const member = memberOf(open, id);
    if (!ACTIVE.includes(member.status)) throw notPossible("registration.refusals.notNow");
    const row = await applyChange(locked, await leaveGroup(locked, member, { withOwnMoney: true }));
    const name = fullName(row.person);
    mention(
      t("registration.asking.ungrouped", { name, paid: money(row.paid), amount: money(Math.max(0, row.balance)) }),
    );
    await notify(locked, row, "groupLeft");
    await logChange(locked.tx, scope, "registration.audit.ungrouped", { subject: name });
  });
}
