import { type Agenda, itemIf } from "@/lib/features/conferences/agenda-types";
import { AUDIENCES, REMINDERS } from "./audiences";
import { mayMail } from "./policy";
import { countWaitingMail } from "./queries";

export const mailAgenda: Agenda = {
  sections: [{ group: "overview", path: "mail", label: "mail.title", allowed: mayMail }],
  audiences: AUDIENCES,
  reminders: REMINDERS,

  async attention(scope) {
    if (!mayMail(scope).ok) return [];
    const { held, troubled } = await countWaitingMail(scope);
    return [
      ...itemIf(held, { label: { key: "mail.attention.held", values: { count: held } }, path: "manage/mail/outbox" }),
      ...itemIf(troubled, {
        label: { key: "mail.attention.failed", values: { count: troubled } },
        path: "manage/mail?status=failed",
      }),
    ];
  },

  async carryOver(tx, { fromId, toId }) {
    const wordings = await tx.mailWording.findMany({ where: { conferenceId: fromId } });
    await tx.mailWording.createMany({ data: wordings.map((row) => ({ ...row, conferenceId: toId, version: 1 })) });
  },
};
