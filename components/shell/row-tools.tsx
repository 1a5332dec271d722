import { ArrowDown, ArrowUp, Pencil, X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult, ButtonAction, FormAction } from "@/components/ui/action-result";
import { FormDialog } from "./form-dialog";

type Props = {
  name: string;
  save: FormAction;
  remove: ButtonAction;
  /** What removing the row means. */
  warning: string;
  order?: { move: (step: number) => Promise<ActionResult>; index: number; count: number };
  wide?: boolean;
  /** The fields for editing the row. */
  children: ReactNode;
};

export function RowTools({ name, save, remove, warning, order, wide, children }: Props): ReactNode {
  const t = useTranslations();
  const look = { small: true, variant: "quiet" } as const;
  return (
    <>
      {order &&
        order.count > 1 &&
        [-1, 1].map((step) => (
          <ActionButton
            key={step}
            {...look}
            action={order.move.bind(null, step)}
            label={t(step < 0 ? "shell.moveUp" : "shell.moveDown", { name })}
            disabled={order.index === (step < 0 ? 0 : order.count - 1)}
          >
            {step < 0 ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />}
          </ActionButton>
        ))}
      <FormDialog {...look} wide={wide} action={save} title={t("ui.editNamed", { name })} face={<Pencil aria-hidden />}>
        {children}
      </FormDialog>
      <ActionButton {...look} action={remove} label={t("ui.removeNamed", { name })} confirm={warning}>
        <X aria-hidden />
      </ActionButton>
    </>
  );
}
