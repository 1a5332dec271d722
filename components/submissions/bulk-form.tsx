"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { WriteLink } from "@/components/mail/ticked-rows";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Checkbox, type Option, SelectField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { BulkAction } from "@/lib/features/submissions/commands/bulk";

const ACTIONS: BulkAction[] = ["tag", "untag", "track", "kind", "extend", "confirm", "withdraw", "reinstate"];
const ROW_BOXES = 'input[name="numbers[]"]';

type Props = {
  action: FormAction;
  total: number;
  kinds: Option[];
  tracks: Option[] /** The table, with a box in each row. */;
  children: ReactNode;
};

export function TickAll({ label }: { label: string }): ReactNode {
  const tick = ({ form, checked }: HTMLInputElement): void => {
    for (const box of form?.querySelectorAll<HTMLInputElement>(ROW_BOXES) ?? []) box.checked = checked;
  };
  return (
    <input type="checkbox" aria-label={label} onChange={({ target }) => tick(target)} className="size-4 align-middle" />
  );
}

export function BulkForm({ action, total, kinds, tracks, children }: Props): ReactNode {
  const t = useTranslations();
  const area = useRef<HTMLDivElement>(null);
  const [numbers, setNumbers] = useState<string[]>([]);
  const ticked = numbers.length;
  const [chosen, setChosen] = useState<BulkAction>("tag");
  const [asking, setAsking] = useState(false);
  const options = ACTIONS.filter((name) => name !== "track" || tracks.length > 0).map((value) => ({
    value,
    label: t(`submissions.bulk.actions.${value}`),
  }));
  const apply = t("submissions.bulk.apply");
  const finish = (): void => {
    setNumbers([]);
    setAsking(false);
    setChosen("tag");
  };
  return (
    <Form asksBeforeLeaving={false} action={action} reset onDone={finish} className="grid grid-cols-1 gap-3">
      <div
        ref={area}
        onChange={() =>
          setNumbers(
            [...(area.current?.querySelectorAll<HTMLInputElement>(`${ROW_BOXES}:checked`) ?? [])].map(
              ({ value }) => value,
            ),
          )
        }
      >
        {children}
      </div>
      {ticked > 0 && (
        <div className="sticky bottom-3 flex flex-wrap items-start gap-2 rounded-lg border bg-card p-3 shadow-lg">
          <p className="mr-2 py-2 text-sm font-medium">{t("submissions.bulk.ticked", { count: ticked })}</p>
          <SelectField
            name="action"
            label={t("submissions.bulk.action")}
            hideLabel
            options={options}
            value={chosen}
            onChange={(event) => setChosen(event.target.value as BulkAction)}
          />
          {chosen.endsWith("tag") && (
            <TextField
              name="tag"
              label={t("submissions.fields.tag")}
              placeholder={t("submissions.fields.tag")}
              hideLabel
            />
          )}
          {chosen === "track" && (
            <SelectField name="trackId" label={t("submissions.fields.trackId")} hideLabel blank="" options={tracks} />
          )}
          {chosen === "kind" && (
            <SelectField name="kindId" label={t("submissions.fields.kindId")} hideLabel options={kinds} />
          )}
          {chosen === "extend" && (
            <TextField name="until" type="datetime-local" label={t("submissions.extension.until")} hideLabel />
          )}
          {chosen === "withdraw" ? (
            <Button variant="danger" onClick={() => setAsking(true)}>
              {apply}
            </Button>
          ) : (
            <Submit>{apply}</Submit>
          )}
          <WriteLink to="submissions" rows={numbers} />
          {total > ticked && (
            <Checkbox name="all" label={t("submissions.bulk.all", { total })} className="ml-auto py-2" />
          )}
          {asking && (
            <Dialog title={t("submissions.withdraw")} onClose={() => setAsking(false)}>
              <p className="mb-6 text-muted">{t("submissions.withdrawConfirm")}</p>
              <div className="flex justify-end gap-2">
                <Button onClick={() => setAsking(false)}>{t("ui.cancel")}</Button>
                <Submit variant="danger">{t("ui.confirm")}</Submit>
              </div>
            </Dialog>
          )}
        </div>
      )}
    </Form>
  );
}
