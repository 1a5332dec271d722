// Whom organizers can write to. Mail for someone without an address goes to whoever registered them.

import { formatLocale, pickLocale } from "@/lib/core/i18n/locales";
import { formatMoney, sum } from "@/lib/core/money/money";
import { groupBy } from "@/lib/core/text/group-by";
import { addressee } from "@/lib/features/mail/queries/audiences";
import { mayOrganize } from "@/lib/platform/access/permission";
import type { Prisma } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import type { MailAudience, Recipient } from "@/lib/platform/manifest/manifest";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { groupPath, registrationLink } from "../internal/own-registration";
import { addresseeOf } from "../schema/billing";
import { groupInclude } from "../schema/rows";
import { readRegistrationSettings } from "./rows";

type Debt = { to: Recipient["to"]; balance: number; reference: string; link: string };

/** One recipient for each person, however many registrations are in their hands. */
function recipientsOf(debts: Debt[], money: (amount: number) => string): Recipient[] {
  return [...groupBy(debts, ({ to }) => to.id).values()].flatMap((own) => {
    const values = {
      amount: money(sum(own.map(({ balance }) => balance))),
      reference: own.map(({ reference }) => reference).join(", "),
      link: own.map(({ link }) => link).join("\n"),
    };
    return own[0] ? { to: own[0].to, values } : [];
  });
}

export function registrationAudience(
  key: "unpaid" | "waitingList" | "checkedIn" | "applicants",
  where: Prisma.RegistrationWhereInput,
): MailAudience {
  return {
    key,
    label: `registration.audiences.${key}`,
    placeholders: key === "unpaid" ? ["amount", "reference", "link"] : ["link"],
    allowed: mayOrganize,
    async recipients({ conference }, among) {
      const { currency } = await readRegistrationSettings(conference.id);
      const rows = await db().registration.findMany({
        where: { conferenceId: conference.id, ...where },
        include: { person: addressee, contact: addressee, group: { include: groupInclude } },
        orderBy: { id: "asc" },
      });
      const debts = new Map<string, Debt>();
      for (const { group, ...row } of rows) {
        if (!group || key !== "unpaid")
          debts.set(row.id, { ...row, to: addresseeOf(row), link: registrationLink(conference, row) });
        else {
          const balance = row.balance + (debts.get(group.id)?.balance ?? 0);
          debts.set(group.id, {
            to: group.payer,
            balance,
            reference: group.reference,
            link: absoluteUrl(groupPath(conference, group)),
          });
        }
      }
      const wanted = [...debts.values()].filter(({ to }) => !among || among.includes(to.id));
      return recipientsOf(wanted, (amount) =>
        formatMoney(amount, currency, formatLocale(pickLocale(conference.locale))),
      );
    },
  };
}
