import { ArrowDown, ArrowUp } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/components/ui/action-result";

type Props = { name: string; move: (step: number) => Promise<ActionResult>; index: number; count: number };

export function OrderButtons({ name, move, index, count }: Props): ReactNode {
  const t = useTranslations("shell");
  return (
    <>
      <ActionButton
        small
        variant="quiet"
        action={move.bind(null, -1)}
        label={t("moveUp", { name })}
        disabled={index === 0}
      >
        <ArrowUp aria-hidden />
      </ActionButton>
      <ActionButton
        small
        variant="quiet"
        action={move.bind(null, 1)}
        label={t("moveDown", { name })}
        disabled={index === count - 1}
      >
        <ArrowDown aria-hidden />
      </ActionButton>
    </>
  );
}
