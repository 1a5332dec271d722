"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

export default function Failure(): ReactNode {
  const t = useTranslations("ui.failure");
  return (
    <main id="main" className="gutter flex-1 py-20">
      <title>{t("title")}</title>
      <h1 className="font-serif text-3xl font-semibold">{t("title")}</h1>
      <p className="mt-2 mb-6 max-w-xl text-muted">{t("text")}</p>
      <Button variant="primary" onClick={() => location.reload()}>
        {t("retry")}
      </Button>
    </main>
  );
}
