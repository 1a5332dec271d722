import { conferencePage } from "@/app/_request/page";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { EditorPage } from "../../editor";

export default conferencePage<{ number: string }>(async ({ scope, params, t }) => (
  <EditorPage
    scope={scope}
    start={await openEditor(scope, params.number)}
    title={t("submissions.editTitle", { number: params.number })}
  />
));
