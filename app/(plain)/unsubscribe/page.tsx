import { page } from "@/app/_request/page";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { getSubscription } from "@/lib/features/mail/queries/subscriptions";
import { subscribe } from "./actions";

export default page(async ({ query: { token = "" }, t }) => {
  const { conference, isSubscribed } = await getSubscription(token);
  return (
    <div className="mx-auto max-w-md">
      <PageHeader
        title={t("mail.unsubscribe.title", { conference: conference.name })}
        lead={t(isSubscribed ? "mail.unsubscribe.isOn" : "mail.unsubscribe.isOff")}
      />
      <Form action={subscribe.bind(null, token, !isSubscribed)}>
        <Submit>{t(isSubscribed ? "mail.unsubscribe.stop" : "mail.unsubscribe.resume")}</Submit>
      </Form>
    </div>
  );
});
