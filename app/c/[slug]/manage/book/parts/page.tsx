import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/page";
import { FormDialog } from "@/components/shell/form-dialog";
import { RowTools } from "@/components/shell/row-tools";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { TextArea, TextField } from "@/components/ui/fields";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { listParts } from "@/lib/features/proceedings/queries/settings";
import { dropPage, printPart, shiftPart, writePage, writePreface } from "../actions";
import { BookFrame } from "../frame";
import { OrderButtons } from "../order-buttons";

export default conferencePage(async ({ scope, slug, t }) => {
  const parts = await listParts(scope);
  const { preface, version } = scope.conference;
  const pageFields = (page?: { title: string; body: string; version: number }): ReactNode => (
    <>
      <input type="hidden" name="version" value={page?.version ?? ""} />
      <TextField name="title" label={t("conferences.website.heading")} defaultValue={page?.title} />
      <TextArea
        name="body"
        rows={14}
        label={t("conferences.website.text")}
        hint={t("markup.hint")}
        defaultValue={page?.body}
      />
    </>
  );
  const add = (
    <FormDialog small wide title={t("proceedings.arrange.addPage")} action={writePage.bind(null, slug, null)}>
      {pageFields()}
    </FormDialog>
  );
  return (
    <BookFrame slug={slug}>
      <Section title={t("proceedings.arrange.title")} lead={t("proceedings.arrange.lead")} actions={add}>
        <Rows>
          {parts.map((part, index) => {
            const { key, isPrinted } = part;
            const name = part.name === "own" ? part.page.title : t(`proceedings.parts.${part.name}`);
            const choice = isPrinted ? "omit" : "include";
            const title = (
              <span className={isPrinted ? "" : "text-muted"}>
                {name} {!isPrinted && <Badge>{t("proceedings.arrange.omitted")}</Badge>}
              </span>
            );
            return (
              <Row key={key} title={title} note={part.name === "own" && t("proceedings.arrange.ownPage")}>
                {part.name === "own" && (
                  <RowTools
                    wide
                    name={name}
                    save={writePage.bind(null, slug, key)}
                    remove={dropPage.bind(null, slug, key)}
                    warning={t("proceedings.arrange.removeWarning")}
                  >
                    {pageFields(part.page)}
                  </RowTools>
                )}
                {part.name === "preface" && (
                  <FormDialog
                    small
                    wide
                    variant="quiet"
                    title={t("ui.editNamed", { name })}
                    face={<Pencil aria-hidden />}
                    action={writePreface.bind(null, slug)}
                  >
                    <input type="hidden" name="version" value={version} />
                    <TextArea
                      name="preface"
                      rows={14}
                      label={name}
                      hint={t("markup.hint")}
                      defaultValue={preface}
                      optional
                    />
                  </FormDialog>
                )}
                <OrderButtons name={name} move={shiftPart.bind(null, slug, key)} index={index} count={parts.length} />
                <ActionButton
                  small
                  className="ml-1 w-20 whitespace-nowrap"
                  action={printPart.bind(null, slug, key, !isPrinted)}
                  label={t(`proceedings.arrange.${choice}Named`, { name })}
                >
                  {t(`proceedings.arrange.${choice}`)}
                </ActionButton>
              </Row>
            );
          })}
        </Rows>
      </Section>
    </BookFrame>
  );
});
