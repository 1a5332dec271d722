import type { ReactNode } from "react";
import { SubmissionEditor } from "@/components/submissions/submission-editor";
import { ClientMessages } from "@/components/ui/client-messages";
import type { Scope } from "@/lib/access/scope";
import { listKinds, listTopics } from "@/lib/conferences/queries";
import { mayManageSubmissions } from "@/lib/submissions/policy";
import type { SubmissionForm } from "@/lib/submissions/queries";
import { save } from "./actions";

export async function Editor({
  scope,
  number,
  initial,
}: {
  scope: Scope;
  number: number | null;
  initial: SubmissionForm;
}): Promise<ReactNode> {
  const [allKinds, topics] = await Promise.all([listKinds(scope), listTopics(scope)]);
  const kinds = allKinds.filter(
    ({ id, format }) => format !== "invited" || id === initial.kindId || mayManageSubmissions(scope).ok,
  );
  return (
    <ClientMessages of={["submissions", "people", "markup"]}>
      <SubmissionEditor
        action={save.bind(null, scope.conference.slug, number)}
        initial={{ ...initial, kindId: initial.kindId || (kinds[0]?.id ?? "") }}
        kinds={kinds.map(({ id, name }) => ({ value: id, label: name }))}
        topics={topics.map(({ id, name }) => ({ value: id, label: name }))}
      />
    </ClientMessages>
  );
}
