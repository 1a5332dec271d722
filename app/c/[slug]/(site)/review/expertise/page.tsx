import { conferencePage } from "@/app/_request/sensitive";
import { Choices, TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { listTopics } from "@/lib/features/conferences/queries";
import { getExpertise } from "@/lib/features/reviews/queries/bidding";
import { stateExpertise } from "../actions";
import { Publications } from "./publications";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const [{ expertise, topicIds, publications }, topics] = await Promise.all([getExpertise(scope), listTopics(scope)]);
  return (
    <div className="max-w-2xl">
      <PageHeader
        title={t("reviews.expertise.title")}
        lead={t("reviews.expertise.lead")}
        back={{ href: `${base}/review`, label: t("reviews.mine") }}
      />
      <Form action={stateExpertise.bind(null, slug)}>
        {topics.length > 0 && (
          <Choices
            name="topicIds"
            label={t("reviews.expertise.topics")}
            options={topics.map(({ id, name }) => ({ value: id, label: name }))}
            defaultValue={topicIds}
            multiple
            inline
          />
        )}
        <TextArea
          name="expertise"
          rows={7}
          label={t("reviews.expertise.text")}
          hint={t("reviews.expertise.hint")}
          defaultValue={expertise}
        />
        <Submit className="justify-self-start">{t("ui.save")}</Submit>
      </Form>
      <Publications slug={slug} publications={publications} />
    </div>
  );
});
