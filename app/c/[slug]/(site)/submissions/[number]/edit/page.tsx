import { conferencePage } from "@/app/_request/page";
import { PageHeader } from "@/components/ui/page-header";
import { getSubmissionForm } from "@/lib/submissions/queries";
import { Editor } from "../../editor";

export default conferencePage<{ number: string }>(async ({ scope, params, t }) => {
  const initial = await getSubmissionForm(scope, params.number);
  return (
    <>
      <PageHeader title={t("submissions.editTitle", { number: params.number })} />
      <Editor scope={scope} number={Number(params.number)} initial={initial} />
    </>
  );
});
