import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { type Entry, pageRange, type Volume } from "@/lib/features/proceedings/schema/catalogue";

type Props = { volume: Volume; entry: Entry; doi: string | null; bibtex: string };

export function Citation({ volume, entry, doi, bibtex }: Props): ReactNode {
  const t = useTranslations();
  const pages = t("proceedings.onPages", { count: entry.lastPage - entry.firstPage + 1, range: pageRange(entry) });
  return (
    <div className="grid grid-cols-1 gap-2 text-sm text-muted">
      <p>
        {t("site.printedIn")} <cite className="font-serif">{volume.title}</cite>,{" "}
        {[volume.publisher, volume.date.slice(0, 4), pages].filter(Boolean).join(", ")}.{" "}
        {doi && (
          <a href={`https://doi.org/${doi}`} className="link">
            doi:{doi}
          </a>
        )}
      </p>
      <details className="print:hidden">
        <summary className="w-fit py-1 text-accent">{t("proceedings.files.bibtex")}</summary>
        <pre className="mt-1 rounded-md bg-wash p-3 text-xs whitespace-pre-wrap text-ink wrap-anywhere select-all">
          {bibtex}
        </pre>
      </details>
    </div>
  );
}
