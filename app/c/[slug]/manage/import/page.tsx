import { conferencePage } from "@/app/_request/page";
import { SheetImport } from "@/components/exchange/sheet-import";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { demand, isNotArchived } from "@/lib/access/verdict";
import { importableKinds } from "@/lib/exchange/sheets/import";
import { ENCODINGS } from "@/lib/sheets/encoding";
import { mayManageSubmissions } from "@/lib/submissions/policy";
import { sendSheet } from "./actions";

export default conferencePage(async ({ scope, slug, t }) => {
  demand(mayManageSubmissions(scope));
  demand(isNotArchived(scope));
  return (
    <>
      <PageHeader title={t("imports.title")} lead={t("imports.lead")} />
      <ClientMessages of={["imports", "sheets"]}>
        <SheetImport action={sendSheet.bind(null, slug)} kinds={importableKinds(scope)} encodings={ENCODINGS} />
      </ClientMessages>
    </>
  );
});
