import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonAction } from "@/components/ui/action-result";
import { Notice } from "@/components/ui/notice";
import { plainLine } from "@/lib/core/markup/html";
import type { OutdatedBook } from "@/lib/features/proceedings/queries/outdated";

const LISTED = 12;

type Props = { outdated: OutdatedBook; hasNewerProof: boolean; build: ButtonAction };

export function OutdatedBookNotice({ outdated: { abstracts, parts }, hasNewerProof, build }: Props): ReactNode {
  const t = useTranslations("proceedings.outdated");
  return (
    <Notice tone="warn" className="grid justify-items-start gap-2">
      <p className="font-semibold">{t("title")}</p>
      <ul className="list-disc pl-5">
        {abstracts.slice(0, LISTED).map(({ number, title, change }) => (
          <li key={number}>{t(change, { number, title: plainLine(title) })}</li>
        ))}
        {abstracts.length > LISTED && <li>{t("more", { count: abstracts.length - LISTED })}</li>}
        {parts.map((part) => (
          <li key={part}>{t(`parts.${part}`)}</li>
        ))}
      </ul>
      <p>{t(hasNewerProof ? "hasProof" : "advice")}</p>
      <ActionButton small action={build}>
        {t("rebuild")}
      </ActionButton>
    </Notice>
  );
}
