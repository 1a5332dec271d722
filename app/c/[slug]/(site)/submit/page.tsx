import { conferencePage } from "@/app/_request/page";
import { openNewEditor } from "@/lib/features/submissions/queries/editor";
import { EditorPage } from "../submissions/editor";

export default conferencePage(async ({ scope, query, t }) => {
  const forOthers = query.for === "others";
  return (
    <EditorPage
      scope={scope}
      start={await openNewEditor(scope, { forOthers })}
      title={t(forOthers ? "submissions.enterForOthers" : "submissions.start")}
    />
  );
});
