import { page } from "@/app/_request/page";
import { zoneOptions } from "@/components/conferences/basics-fields";
import { SlugField } from "@/components/conferences/setting-fields";
import { ImportConferenceForm } from "@/components/exchange/import-conference-form";
import { EncodingField, NotationField } from "@/components/exchange/sheet-fields";
import { ClientMessages } from "@/components/ui/client-messages";
import { SelectField, TextField } from "@/components/ui/fields";
import { PageHeader } from "@/components/ui/page-header";
import { ENCODINGS } from "@/lib/core/sheets/encoding";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import { sendFiles } from "./actions";

export default page(async ({ actor, t }) => {
  assertAllowed(await mayCreateConference(actor));
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader
        title={t("imports.move.title")}
        lead={t("imports.move.lead")}
        back={{ href: "/new", label: t("conferences.new.title") }}
      />
      <ClientMessages of={["imports", "sheets"]}>
        <ImportConferenceForm action={sendFiles}>
          <TextField
            type="file"
            name="files"
            multiple
            label={t("imports.move.files")}
            hint={t("imports.move.filesHint")}
            accept=".csv,.tsv,.txt,.xlsx,.zip,.json,.jsonl,.xml"
            className="sm:col-span-2"
          />
          <TextField
            name="name"
            label={t("conferences.fields.name")}
            hint={t("imports.move.fromFile")}
            className="sm:col-span-2"
          />
          <TextField name="startDate" type="date" label={t("conferences.fields.startDate")} />
          <TextField name="endDate" type="date" label={t("conferences.fields.endDate")} />
          <SelectField
            name="timeZone"
            label={t("conferences.fields.timeZone")}
            blank={t("imports.move.asInFile")}
            options={zoneOptions()}
          />
          <SlugField />
          <NotationField name="dateOrder" label={t("imports.move.dateOrder")} />
          <EncodingField encodings={ENCODINGS} label={t("imports.move.encoding")} />
        </ImportConferenceForm>
      </ClientMessages>
    </div>
  );
});
