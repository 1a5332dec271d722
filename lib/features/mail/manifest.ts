import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { ownRows } from "@/lib/platform/manifest/person-tables";
import { mayMail } from "./policy";
import { countWaitingMail } from "./queries/mails";
import { getMailProgress } from "./queries/progress";

export const mailManifest: FeatureManifest = {
  sections: [{ group: "overview", path: "mail", label: "mail.title", allowed: mayMail }],
  personTables: {
    Mail: { ...ownRows("people.holds.mail"), download: false },
    Unsubscription: ownRows("people.holds.unsubscription"),
  },

  async attention(scope) {
    if (!mayMail(scope).ok) return [];
    const [{ held, troubled }, progress] = await Promise.all([countWaitingMail(scope), getMailProgress(scope)]);
    return [
      ...itemIf(progress?.pause, {
        label: { key: "mail.attention.paused", values: { count: progress?.left ?? 0 } },
        path: "manage/mail",
      }),
      ...itemIf(held, { label: { key: "mail.attention.held", values: { count: held } }, path: "manage/mail/outbox" }),
      ...itemIf(troubled, {
        label: { key: "mail.attention.failed", values: { count: troubled } },
        path: "manage/mail?status=failed",
      }),
    ];
  },
};
