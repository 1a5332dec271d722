import { page } from "@/app/_request/page";
import { AdminFrame } from "@/components/accounts/admin-frame";
import { FormDialog } from "@/components/shell/form-dialog";
import { TextField } from "@/components/ui/fields";
import { Badge } from "@/components/ui/notice";
import { requireUser } from "@/lib/platform/access/actor";
import { examine } from "@/lib/workflows/operations/doctor";
import { testMail } from "../actions";

const TONES = { ok: "good", warning: "warn", fault: "bad" } as const;

export default page(async ({ actor, t }) => {
  const checkup = await examine(actor);
  const test = (
    <FormDialog action={testMail} title={t("operations.test.title")} submit={t("operations.test.send")}>
      <TextField name="to" type="email" label={t("people.fields.email")} defaultValue={requireUser(actor).email} />
    </FormDialog>
  );
  return (
    <AdminFrame actions={test}>
      <p className="mb-4 text-sm text-muted">{t("operations.lead")}</p>
      <dl className="divide-y rounded-lg border bg-card text-sm">
        {checkup.map(({ subject, findings }) => (
          <div key={subject} className="grid gap-x-4 gap-y-2 px-4 py-3 sm:grid-cols-[9rem_1fr]">
            <dt className="font-medium">{t(`operations.subjects.${subject}`)}</dt>
            <dd className="grid gap-2">
              {findings.map(({ level, text }) => (
                <p
                  key={JSON.stringify(text)}
                  className="grid grid-cols-[5rem_1fr] items-start justify-items-start gap-2 wrap-anywhere"
                >
                  <Badge tone={TONES[level]}>{t(`operations.levels.${level}`)}</Badge>
                  <span>{t(text.key, text.values)}</span>
                </p>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </AdminFrame>
  );
});
