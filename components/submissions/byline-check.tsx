import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { ManuscriptAuthor } from "@/lib/core/markup/import/manuscript";

const SHOWN = 60;

/** The authors as they were read, beside the lines that they were read from. */
export function BylineCheck({ source, authors }: { source: string[]; authors: ManuscriptAuthor[] }): ReactNode {
  const t = useTranslations("submissions.import");
  const rows = authors.slice(0, SHOWN).map((author, position) => ({ ...author, position }));
  return (
    <div className="grid grid-cols-1 gap-x-6 gap-y-3 text-sm wrap-anywhere sm:grid-cols-2">
      <div>
        <p className="eyebrow mb-1">{t("inFile")}</p>
        <p className="rounded-md bg-wash p-3 font-mono text-xs leading-relaxed whitespace-pre-line">
          {source.slice(0, SHOWN).join("\n")}
          {source.length > SHOWN && "\n…"}
        </p>
      </div>
      <div>
        <p className="eyebrow mb-1">{t("readAs")}</p>
        <ol className="grid list-decimal gap-1.5 pl-6">
          {rows.map(({ position, givenName, familyName, email, affiliations }) => (
            <li key={position}>
              {givenName} <b className="font-semibold">{familyName}</b> <span className="text-muted">{email}</span>
              {(affiliations.length > 0 ? affiliations : [t("noAffiliation")]).map((name) => (
                <span key={name} className="block text-[0.8125rem] text-muted">
                  {name}
                </span>
              ))}
            </li>
          ))}
        </ol>
        {authors.length > SHOWN && (
          <p className="mt-1 text-muted">{t("moreAuthors", { count: authors.length - SHOWN })}</p>
        )}
      </div>
    </div>
  );
}
