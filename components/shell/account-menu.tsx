import { ChevronDown, CircleUserRound } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink, buttonClass } from "@/components/ui/button";
import { fullName } from "@/lib/core/text/names";
import type { Actor } from "@/lib/platform/access/actor";

const ITEM = "block w-full rounded px-3 py-2 text-left text-sm hover:bg-wash";

type Props = { actor: Actor; signInHref: string; signOut: () => Promise<void> };

/** A popover, so that it opens and closes with no script. Its plain links load a new page, which closes it. */
export function AccountMenu({ actor, signInHref, signOut }: Props): ReactNode {
  const t = useTranslations("shell");
  if (actor.kind !== "user") {
    return (
      <ButtonLink href={signInHref} small className="whitespace-nowrap">
        {t("signIn")}
      </ButtonLink>
    );
  }
  const links = [
    { href: "/home", label: t("home") },
    { href: "/account", label: t("account") },
    ...(actor.isAdmin ? [{ href: "/admin", label: t("administration") }] : []),
  ];
  return (
    <>
      <button type="button" popoverTarget="account-menu" className={buttonClass({ variant: "quiet", small: true })}>
        <CircleUserRound aria-hidden />
        <span className="max-w-40 truncate max-sm:sr-only">{fullName(actor) || actor.email}</span>
        <ChevronDown aria-hidden />
      </button>
      <div
        id="account-menu"
        popover="auto"
        className="absolute inset-auto top-14 right-4 w-64 rounded-lg border bg-card p-1.5 text-ink shadow-xl [position-area:bottom_span-left] supports-[position-area:bottom]:inset-auto supports-[position-area:bottom]:mt-1"
      >
        <p className="truncate border-b px-3 pt-1.5 pb-2.5 text-xs text-muted">{actor.email}</p>
        {links.map(({ href, label }) => (
          <a key={href} href={href} className={ITEM}>
            {label}
          </a>
        ))}
        <form action={signOut} data-leaves>
          <button type="submit" className={ITEM}>
            {t("signOut")}
          </button>
        </form>
      </div>
    </>
  );
}
