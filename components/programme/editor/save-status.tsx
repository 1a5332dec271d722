import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { PlanState } from "./plan-store";

const STATUSES = ["saved", "saving", "offline"] as const;

/** Always as wide as its longest text. A change of width could wrap the toolbar, and move the grid under a drag. */
export function SaveStatus({ status }: { status: PlanState["status"] }): ReactNode {
  const t = useTranslations("programme.editor");
  return (
    <div aria-live="polite" className="mr-1 grid justify-items-end text-xs whitespace-nowrap">
      {STATUSES.map((one) => (
        <p
          key={one}
          className={`col-start-1 row-start-1 ${one === status ? "" : "invisible"} ${one === "offline" ? "font-medium text-bad" : "text-muted"}`}
        >
          {t(`status.${one}`)}
        </p>
      ))}
      {status === "offline" && (
        <Notice
          tone="bad"
          className="pointer-events-none fixed inset-x-4 bottom-4 z-20 mx-auto w-fit whitespace-normal shadow-md"
        >
          {t("offlineHint")}
        </Notice>
      )}
    </div>
  );
}
