import { conferencePage } from "@/app/_request/page";
import { EditionCard } from "@/components/proceedings/edition-card";
import { ActionButton } from "@/components/ui/action-button";
import { TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { listEditions } from "@/lib/proceedings/editions";
import { build, cancelBuild, publish, writePreface } from "./actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const editions = await listEditions(scope);
  const { timeZone, preface, version } = scope.conference;
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("proceedings.book")} lead={t("proceedings.lead")}>
        <ActionButton variant="primary" action={build.bind(null, slug)}>
          {t("proceedings.build")}
        </ActionButton>
      </PageHeader>
      <Stack>
        <Section title={t("proceedings.editions")}>
          <div className="grid gap-3">
            {editions.length === 0 && (
              <EmptyState title={t("proceedings.none")}>{t("proceedings.noneHint")}</EmptyState>
            )}
            {editions.map((edition) => (
              <EditionCard
                key={edition.id}
                edition={edition}
                base={base}
                timeZone={timeZone}
                publish={publish.bind(null, slug, edition.id)}
                cancel={cancelBuild.bind(null, slug, edition.task.id)}
              />
            ))}
          </div>
        </Section>
        <Form action={writePreface.bind(null, slug)}>
          <input type="hidden" name="version" value={version} />
          <TextArea
            name="preface"
            rows={10}
            label={t("proceedings.preface")}
            hint={t("markup.hint")}
            defaultValue={preface}
            optional
          />
          <Submit variant="secondary" className="justify-self-start">
            {t("ui.save")}
          </Submit>
        </Form>
      </Stack>
    </div>
  );
});
