import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { formatMoment } from "@/lib/core/time/format";
import type { VersionEntry } from "@/lib/features/submissions/queries/versions";

export function VersionList({
  versions,
  path,
  timeZone,
  current,
}: {
  versions: VersionEntry[];
  path: string;
  timeZone: string;
  current?: number;
}): ReactNode {
  const t = useTranslations("submissions.versions");
  const locale = useLocale();
  return (
    <ol className="-mx-2 grid text-sm">
      {versions.map(({ number, stage, savedAt, savedBy }) => (
        <li key={number}>
          <Link
            href={`${path}/versions/${number}`}
            aria-current={number === current ? "page" : undefined}
            className="block rounded-md px-2 py-1.5 hover:bg-wash aria-[current]:bg-accent-wash"
          >
            <span className="font-medium">{t("number", { number })}</span> · {t(`stages.${stage}`)}
            <span className="block text-[0.8125rem] text-muted">
              {[formatMoment(savedAt, locale, timeZone), savedBy].filter(Boolean).join(" · ")}
            </span>
          </Link>
        </li>
      ))}
    </ol>
  );
}
