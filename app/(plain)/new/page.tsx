import { page } from "@/app/_request/page";
import { BasicsFields } from "@/components/conferences/basics-fields";
import { SlugField } from "@/components/conferences/setting-fields";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import { create } from "./actions";

export default page(async ({ actor, t }) => {
  assertAllowed(await mayCreateConference(actor));
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader title={t("conferences.new.title")} lead={t("conferences.new.lead")}>
        <ButtonLink href="/new/import">{t("imports.move.title")}</ButtonLink>
      </PageHeader>
      <Card>
        <Form action={create}>
          <BasicsFields />
          <SlugField />
          <Submit className="justify-self-start">{t("conferences.new.submit")}</Submit>
        </Form>
      </Card>
    </div>
  );
});
