import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Badge, Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import type { SheetPreview } from "./sheet-preview";

const TONES = { add: "good", change: "warn", skip: "neutral" } as const;

export function UnreadParts({ unread }: { unread: string[] }): ReactNode {
  const t = useTranslations("sheets");
  if (unread.length === 0) return null;
  return (
    <Notice tone="neutral">
      <p className="font-semibold">{t("notRead")}</p>
      <ul className="mt-1 list-disc pl-5 wrap-anywhere">
        {[...new Set(unread)].map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </Notice>
  );
}

export function RejectedDownload({ file }: { file: NonNullable<SheetPreview["rejected"]> }): ReactNode {
  const t = useTranslations("imports");
  const download = (): void => {
    const bytes = Uint8Array.from(atob(file.content), (sign) => sign.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes], { type: file.mediaType }));
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return (
    <Button onClick={download}>
      <Download aria-hidden />
      {t("downloadRejected", { count: file.count })}
    </Button>
  );
}

export function SheetProblems({
  problems,
  of = "row",
}: Pick<SheetPreview, "problems"> & { of?: "row" | "entry" }): ReactNode {
  const t = useTranslations("imports");
  return (
    <Table
      label={t("problem")}
      rows={problems.map((problem, at) => ({ ...problem, at }))}
      rowKey={({ at }) => at}
      columns={[
        { header: t(of), cell: ({ row }) => row },
        { header: t("column"), cell: ({ column }) => column },
        { header: t("problem"), cell: ({ text }) => text, className: "wrap-anywhere" },
      ]}
    />
  );
}

export function SheetFindings({
  preview: { problems, problemCount, lines, counts },
}: {
  preview: SheetPreview;
}): ReactNode {
  const t = useTranslations("imports");
  return (
    <>
      {problemCount > 0 && (
        <>
          <Notice tone="bad" role="alert">
            {t("problemCount", { count: problemCount })}{" "}
            {problems.length < problemCount && t("firstShown", { count: problems.length })}
          </Notice>
          <SheetProblems problems={problems} />
        </>
      )}
      <p role="status" className="text-sm">
        {t("summary", counts)}{" "}
        {lines.length < counts.add + counts.change + counts.skip && t("firstShown", { count: lines.length })}
      </p>
      {lines.length > 0 && (
        <Table
          label={t("preview")}
          rows={lines}
          rowKey={({ row }) => row}
          columns={[
            { header: t("row"), cell: ({ row }) => row },
            {
              header: t("entry"),
              cell: ({ label, people, remark }) => (
                <>
                  {label}
                  {people && <span className="block text-[0.8125rem] text-muted">{t("readAs", { people })}</span>}
                  {remark && <span className="block text-[0.8125rem] text-muted">{remark}</span>}
                </>
              ),
              className: "wrap-anywhere",
            },
            {
              header: t("outcome"),
              cell: ({ outcome }) => <Badge tone={TONES[outcome]}>{t(`outcomes.${outcome}`)}</Badge>,
            },
          ]}
        />
      )}
    </>
  );
}
