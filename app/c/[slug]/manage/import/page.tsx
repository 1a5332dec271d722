import { conferencePage } from "@/app/_request/sensitive";
import { ImportForms } from "@/components/exchange/import-forms";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { ENCODINGS } from "@/lib/core/sheets/encoding";
import { chargesFees } from "@/lib/features/registration/queries/rows";
import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { assertAllowed, isNotArchived, mayOrganize } from "@/lib/platform/access/permission";
import { importableKinds } from "@/lib/workflows/exchange/sheets/import";
import { sendManuscripts, sendSheet } from "./actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayManageSubmissions(scope));
  assertAllowed(isNotArchived(scope));
  const takesTransfers = mayOrganize(scope).ok && (await chargesFees(scope.conference.id));
  return (
    <>
      <PageHeader title={t("imports.title")} lead={t("imports.lead")}>
        {takesTransfers && (
          <ButtonLink href={`${base}/manage/registrations/statement`}>{t("registration.tabs.statement")}</ButtonLink>
        )}
      </PageHeader>
      <ClientMessages of={["imports", "sheets", "submissions"]}>
        <ImportForms
          sendSheet={sendSheet.bind(null, slug)}
          sendManuscripts={sendManuscripts.bind(null, slug)}
          sheetKinds={importableKinds(scope)}
          encodings={ENCODINGS}
        />
      </ClientMessages>
    </>
  );
});
