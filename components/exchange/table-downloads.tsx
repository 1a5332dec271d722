import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { type ListQuery, withQuery } from "@/components/ui/table";
import type { TableName } from "@/lib/workflows/exchange/sheets/export";

type Props = { slug: string; table: TableName; query?: ListQuery };

export function TableDownloads({ slug, table, query = {} }: Props): ReactNode {
  const t = useTranslations();
  const name = t(`imports.tables.${table}`);
  return (
    <div className="mt-4 flex flex-wrap items-center justify-end gap-2 text-sm text-muted print:hidden">
      {name}
      {["XLSX", "CSV"].map((format) => (
        <ButtonLink
          key={format}
          file
          small
          aria-label={t("sheets.download", { name, format })}
          href={`/c/${slug}/manage/tables/${table}${withQuery(query, { format: format.toLowerCase() })}`}
        >
          <Download aria-hidden />
          {format}
        </ButtonLink>
      ))}
    </div>
  );
}
