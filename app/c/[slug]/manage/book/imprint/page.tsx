import { X } from "lucide-react";
import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/page";
import { FormDialog } from "@/components/shell/form-dialog";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/section";
import { fullName } from "@/lib/core/text/names";
import { editorOptions, listEditors } from "@/lib/features/proceedings/queries/editors";
import { getBookSettings } from "@/lib/features/proceedings/queries/settings";
import { LICENCES } from "@/lib/features/proceedings/schema/input";
import { dropEditor, nameEditor, setImprint, shiftEditor } from "../actions";
import { BookFrame } from "../frame";
import { OrderButtons } from "../order-buttons";

type Line = "subtitle" | "publisher" | "isbn" | "doiPrefix" | "depositorName" | "depositorEmail";

export default conferencePage(async ({ scope, slug, t }) => {
  const [settings, editors, options] = await Promise.all([
    getBookSettings(scope),
    listEditors(scope),
    editorOptions(scope),
  ]);
  const field = (name: Line, placeholder?: string): ReactNode => (
    <TextField
      name={name}
      label={t(`proceedings.imprint.${name}`)}
      defaultValue={settings[name] ?? ""}
      placeholder={placeholder}
      optional
    />
  );
  const add = (
    <FormDialog small title={t("proceedings.imprint.addEditor")} action={nameEditor.bind(null, slug)}>
      <SelectField name="personId" label={t("proceedings.imprint.editor")} options={options} blank="" />
    </FormDialog>
  );
  return (
    <BookFrame slug={slug}>
      <Section title={t("proceedings.imprint.editors")} lead={t("proceedings.imprint.editorsLead")} actions={add}>
        <Rows>
          {editors.map((editor, index) => (
            <Row key={editor.id} title={fullName(editor)}>
              <OrderButtons
                name={fullName(editor)}
                move={shiftEditor.bind(null, slug, editor.id)}
                index={index}
                count={editors.length}
              />
              <ActionButton
                small
                variant="quiet"
                action={dropEditor.bind(null, slug, editor.id)}
                label={t("ui.removeNamed", { name: fullName(editor) })}
                confirm={t("proceedings.imprint.removeWarning")}
              >
                <X aria-hidden />
              </ActionButton>
            </Row>
          ))}
        </Rows>
      </Section>
      <Form action={setImprint.bind(null, slug)} className="grid grid-cols-1 gap-8">
        <input type="hidden" name="version" value={settings.version} />
        <Section title={t("proceedings.imprint.title")}>
          <div className="grid gap-5 sm:grid-cols-2">
            {field("subtitle", t("proceedings.bookTitle"))}
            {field("publisher")}
            {field("isbn")}
            <SelectField
              name="licence"
              label={t("proceedings.imprint.licence")}
              options={LICENCES.map((value) => ({ value, label: t(`proceedings.licences.${value}`) }))}
              defaultValue={settings.licence}
            />
            <TextArea
              name="imprintNote"
              rows={3}
              label={t("proceedings.imprint.imprintNote")}
              hint={t("proceedings.imprint.noteHint")}
              defaultValue={settings.imprintNote}
              optional
              className="col-span-full"
            />
          </div>
        </Section>
        <Section title={t("proceedings.imprint.deposit")} lead={t("proceedings.imprint.depositLead")}>
          <div className="grid gap-5 sm:grid-cols-2">
            {field("depositorName")}
            {field("depositorEmail")}
            {field("doiPrefix")}
          </div>
        </Section>
        <Submit className="justify-self-start">{t("ui.save")}</Submit>
      </Form>
    </BookFrame>
  );
});
