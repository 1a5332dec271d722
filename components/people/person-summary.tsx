import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Person } from "@/lib/people/directory";
import type { Holding } from "@/lib/people/merge";
import { fullName } from "@/lib/text/names";

export function PersonSummary({ person }: { person: Person }): ReactNode {
  return (
    <div className="min-w-0 wrap-anywhere">
      <p className="font-serif text-lg leading-snug font-semibold">{fullName(person)}</p>
      <p className="text-[0.8125rem] whitespace-pre-line text-muted">
        {[person.affiliation, person.email, person.orcid].filter(Boolean).join("\n")}
      </p>
    </div>
  );
}

export function Holdings({ holdings }: { holdings: Holding[] }): ReactNode {
  const t = useTranslations();
  if (holdings.length === 0) return <p className="text-sm text-muted">{t("people.holds.nothing")}</p>;
  return (
    <ul className="divide-y border-y text-sm">
      {holdings.map(({ label, count }) => (
        <li key={label} className="flex justify-between gap-4 py-2">
          {t(label)} <span className="tabular-nums">{count}</span>
        </li>
      ))}
    </ul>
  );
}
