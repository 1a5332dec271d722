import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { FRESH_PROOF_MINUTES, hasFreshProof } from "@/lib/features/accounts/policy";
import type { Actor } from "@/lib/platform/access/actor";

/** Says ahead that a step will ask for a fresh sign-in, and leads back to `next` afterwards. */
export function FreshProofNotice({ actor, next }: { actor: Actor; next: string }): ReactNode {
  const t = useTranslations("accounts.freshProof");
  if (hasFreshProof(actor)) return null;
  return (
    <Notice>
      {t("lead", { minutes: FRESH_PROOF_MINUTES })}{" "}
      <Link href={`/sign-in?${new URLSearchParams({ next })}`} className="font-medium underline">
        {t("link")}
      </Link>
    </Notice>
  );
}
