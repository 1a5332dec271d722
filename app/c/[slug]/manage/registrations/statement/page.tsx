import { conferencePage } from "@/app/_request/sensitive";
import { StatementImport } from "@/components/registration/statement-import";
import { ClientMessages } from "@/components/ui/client-messages";
import { Section } from "@/components/ui/section";
import { ENCODINGS } from "@/lib/core/sheets/encoding";
import { STATEMENT_FIELDS } from "@/lib/features/registration/schema/statement";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { sendStatement } from "../actions";
import { RegistrationsHeader } from "../header";

export default conferencePage(async ({ scope, slug, t }) => {
  assertAllowed(mayOrganize(scope));
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Section title={t("registration.tabs.statement")} lead={t("registration.statement.lead")}>
        <ClientMessages of={["imports", "registration", "sheets"]}>
          <StatementImport action={sendStatement.bind(null, slug)} fields={STATEMENT_FIELDS} encodings={ENCODINGS} />
        </ClientMessages>
      </Section>
    </>
  );
});
