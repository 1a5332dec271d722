import { conferencePage } from "@/app/_request/page";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { ProgrammeEditor } from "@/components/programme/editor/programme-editor";
import { ClientMessages } from "@/components/ui/client-messages";
import { getDraft } from "@/lib/features/programme/queries/draft";
import { change, look } from "./actions";
import { ManageProgrammeHeader } from "./header";

export default conferencePage(async ({ scope, slug, base }) => {
  const draft = await getDraft(scope);
  return (
    <>
      <ManageProgrammeHeader base={base} />
      <ClientMessages of={["programme", "errors"]}>
        <ProgrammeEditor
          draft={draft}
          base={base}
          actions={{ change: change.bind(null, slug), look: look.bind(null, slug) }}
        />
      </ClientMessages>
      <TableDownloads slug={slug} table="programme" />
    </>
  );
});
