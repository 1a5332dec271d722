import { conferencePage } from "@/app/_request/page";
import { PageHeader } from "@/components/ui/page-header";
import { signedIn } from "@/lib/access/actor";
import { demand } from "@/lib/access/verdict";
import { maySubmit } from "@/lib/submissions/policy";
import { Editor } from "../submissions/editor";

export default conferencePage(async ({ scope, actor, t }) => {
  demand(maySubmit(scope));
  const { givenName, familyName, email, affiliation } = signedIn(actor);
  const authors = [{ givenName, familyName, email, affiliations: affiliation ? [affiliation] : [], isPresenter: true }];
  return (
    <>
      <PageHeader title={t("submissions.start")} />
      <Editor
        scope={scope}
        number={null}
        initial={{
          version: 0,
          isDraft: true,
          title: "",
          body: "",
          acknowledgement: "",
          kindId: "",
          topicIds: [],
          authors,
        }}
      />
    </>
  );
});
