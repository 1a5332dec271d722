import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { fullName } from "@/lib/core/text/names";
import type { Person } from "@/lib/features/people/schema";
import type { RecordCount } from "@/lib/workflows/people/merge-preview";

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

type HoldingLinks = Partial<Record<RecordCount["label"], string>>;

/** Where an organizer sees each kind of thing. Reviewing has no such place: it is for chairs. */
export function holdingLinks(person: Person, manage: string): HoldingLinks {
  const search = new URLSearchParams({ q: person.email ?? fullName(person) });
  return {
    "people.holds.roles": `${manage}/team`,
    "people.holds.invitations": `${manage}/team`,
    "people.holds.committees": `${manage}/committees`,
    "people.holds.mail": "#mail",
    "people.holds.authorships": `${manage}/submissions?${search}`,
    "people.holds.chairing": `${manage}/programme`,
    "people.holds.registration": `${manage}/registrations?${search}`,
    "programme.availability.title": `${manage}/programme/speakers?person=${person.id}`,
    "site.speakers.profile": `${manage}/speakers`,
  };
}

export function Holdings({ holdings, links = {} }: { holdings: RecordCount[]; links?: HoldingLinks }): ReactNode {
  const t = useTranslations();
  if (holdings.length === 0) return <p className="text-sm text-muted">{t("people.holds.nothing")}</p>;
  return (
    <ul className="divide-y border-y text-sm">
      {holdings.map(({ label, count }) => (
        <li key={label} className="flex justify-between gap-4 py-2">
          {links[label] ? (
            <Link href={links[label]} className="link">
              {t(label)}
            </Link>
          ) : (
            t(label)
          )}{" "}
          <span className="tabular-nums">{count}</span>
        </li>
      ))}
    </ul>
  );
}
