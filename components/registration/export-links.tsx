import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { type ListQuery, withQuery } from "@/components/ui/table";
import type { ExportName } from "@/lib/features/registration/queries/exports";

type Props = { base: string; table: ExportName; name: string; query?: ListQuery };

export function ExportLinks({ base, table, name, query = {} }: Props): ReactNode {
  const t = useTranslations("sheets");
  return ["XLSX", "CSV"].map((format) => (
    <ButtonLink
      key={format}
      file
      small
      aria-label={t("download", { name, format })}
      href={`${base}/manage/registrations/export/${table}${withQuery(query, { format: format.toLowerCase() })}`}
    >
      <Download aria-hidden />
      {format}
    </ButtonLink>
  ));
}
