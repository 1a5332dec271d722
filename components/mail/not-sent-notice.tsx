import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { hasMailServer } from "@/lib/features/mail/queries/operator";
import type { Actor } from "@/lib/platform/access/actor";
import { mayOperate } from "@/lib/platform/access/permission";

/** For the team: mail is kept instead of sent. An administrator is led to it. */
export function NotSentNotice({ actor, className = "mb-6" }: { actor: Actor; className?: string }): ReactNode {
  const t = useTranslations("mail");
  if (hasMailServer()) return null;
  return (
    <Notice tone="warn" className={className}>
      {t("notSent")}{" "}
      {mayOperate(actor).ok ? (
        <Link href="/admin/mail" className="font-medium underline">
          {t("passOn.open")}
        </Link>
      ) : (
        t("passOn.askAdmin")
      )}
    </Notice>
  );
}
