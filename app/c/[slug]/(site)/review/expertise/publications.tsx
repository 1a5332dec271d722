import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/section";
import type { Expertise } from "@/lib/features/reviews/queries/bidding";
import { listPublications, unlistPublications } from "../actions";

export function Publications({ slug, publications }: { slug: string } & Pick<Expertise, "publications">): ReactNode {
  const t = useTranslations("reviews.publications");
  const removeAll = publications.length > 1 && (
    <ActionButton
      small
      variant="quiet"
      action={unlistPublications.bind(null, slug, null)}
      confirm={t("removeAllConfirm")}
    >
      {t("removeAll")}
    </ActionButton>
  );
  return (
    <Section title={t("title")} lead={t("lead")} actions={removeAll} className="mt-10">
      <div className="grid grid-cols-1 gap-5">
        <Form reset action={listPublications.bind(null, slug)}>
          <TextArea name="text" rows={4} label={t("text")} hint={t("textHint")} />
          <TextField type="file" name="file" label={t("file")} accept=".bib,.bibtex,.txt" />
          <Submit variant="secondary" className="justify-self-start">
            {t("add")}
          </Submit>
        </Form>
        <Rows>
          {publications.map(({ id, title, year, body }) => (
            <Row key={id} title={title} note={[year, !body && t("titleOnly")].filter(Boolean).join(" · ")}>
              <ActionButton
                small
                variant="quiet"
                label={t("removeOne", { title })}
                action={unlistPublications.bind(null, slug, id)}
              >
                {t("remove")}
              </ActionButton>
            </Row>
          ))}
        </Rows>
      </div>
    </Section>
  );
}
