import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { z } from "zod";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form, Submit } from "@/components/ui/form";

type Props<Schema extends z.ZodType> = {
  title: string;
  schema: Schema;
  apply: (values: z.output<Schema>, form: FormData) => void;
  close: () => void;
  submit?: string;
  wide?: boolean;
  /** A further button, on the left. */
  extra?: ReactNode;
  children: ReactNode;
};

/** A form that changes the plan in the browser, checked by the schema that the server will use too. A rule with `params.said` brings its own words. */
export function EditDialog<Schema extends z.ZodType>({
  title,
  schema,
  apply,
  close,
  submit,
  wide,
  extra,
  children,
}: Props<Schema>): ReactNode {
  const t = useTranslations();
  const check = async (form: FormData): Promise<ActionResult> => {
    const lists = [...form.keys()]
      .filter((name) => name.endsWith("[]"))
      .map((name) => [name.slice(0, -2), form.getAll(name)]);
    const { data, error } = schema.safeParse({ ...Object.fromEntries(form), ...Object.fromEntries(lists) });
    if (error) {
      const say = (issue: z.core.$ZodIssue): string =>
        issue.code === "custom" && issue.params?.said
          ? String(issue.params.said)
          : t(form.get(issue.path.join(".")) ? "errors.invalid" : "errors.required");
      return {
        ok: false,
        kind: "invalid",
        message: t("errors.checkFields"),
        fields: Object.fromEntries(error.issues.map((issue) => [issue.path.join("."), say(issue)])),
      };
    }
    apply(data, form);
    return { ok: true };
  };
  return (
    <Dialog title={title} onClose={close} wide={wide}>
      <Form action={check} onDone={close} className="grid grid-cols-1 gap-4">
        {children}
        <div className="flex flex-wrap justify-end gap-2 pt-1">
          <div className="mr-auto">{extra}</div>
          <Button onClick={close}>{t("ui.cancel")}</Button>
          <Submit>{submit ?? t("ui.save")}</Submit>
        </div>
      </Form>
    </Dialog>
  );
}
