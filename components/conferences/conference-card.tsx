import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { whereabouts } from "@/lib/core/text/countries";
import { formatDays } from "@/lib/core/time/format";
import type { ConferenceSummary } from "@/lib/features/conferences/queries";
import type { Phase } from "@/lib/workflows/dashboard/phase";
import { Branded } from "./branded";

export function ConferenceCard({
  conference,
  href,
  phase,
  children,
}: {
  conference: ConferenceSummary;
  href: string;
  phase?: Phase;
  children?: ReactNode;
}): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  return (
    <Branded accent={conference.accent} className="min-w-0 rounded-lg border border-l-4 border-l-accent bg-card p-5">
      <h3 className="font-serif text-xl leading-snug font-semibold">
        <Link href={href} className="hover:text-accent">
          {conference.name}
        </Link>{" "}
        {conference.status !== "public" && <Badge>{t(`conferences.status.${conference.status}`)}</Badge>}
      </h3>
      <p className="mt-1 text-sm text-muted">
        {[formatDays(conference, locale), whereabouts(conference, locale)].filter(Boolean).join(" · ")}
      </p>
      {phase && phase !== "setup" && phase !== "past" && (
        <p className="mt-3">
          <Badge tone="accent">{t(`site.phases.${phase}`)}</Badge>
        </p>
      )}
      {children}
    </Branded>
  );
}
