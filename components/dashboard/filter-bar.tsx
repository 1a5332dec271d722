import Form from "next/form";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";

/** A search, and any other filters, kept in the URL. */
export function FilterBar({ label, q, children }: { label: string; q?: string; children?: ReactNode }): ReactNode {
  const t = useTranslations("ui");
  return (
    <search>
      <Form action="" prefetch={false} className="mb-5 flex flex-wrap items-end gap-3">
        <TextField key={q} name="q" type="search" label={label} defaultValue={q} className="flex-[1_1_14rem]" />
        {children}
        <Button type="submit">{t("search")}</Button>
      </Form>
    </search>
  );
}
