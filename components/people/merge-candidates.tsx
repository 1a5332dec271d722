import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { fullName } from "@/lib/core/text/names";
import type { Person } from "@/lib/features/people/schema";

const SHOWN = 8;

/** Each name leads to the comparison at `path`. Address and affiliation tell namesakes apart. */
export function MergeCandidates({ people, path }: { people: Person[]; path: string }): ReactNode {
  const t = useTranslations("people.merge");
  if (people.length === 0) return <p className="text-sm text-muted">{t("noCandidates")}</p>;
  return (
    <ul className="divide-y border-y text-sm wrap-anywhere">
      {people.slice(0, SHOWN).map((person) => (
        <li key={person.id} className="py-2">
          <Link href={`${path}?with=${person.id}`} className="link">
            {t("compareWith", { name: fullName(person) })}
          </Link>
          <span className="block text-muted">{[person.email, person.affiliation].filter(Boolean).join(" · ")}</span>
        </li>
      ))}
      {people.length > SHOWN && <li className="py-2 text-muted">{t("moreCandidates")}</li>}
    </ul>
  );
}
