import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { checkCode } from "@/app/c/[slug]/(site)/register/actions";
import { RegistrationForm } from "@/components/registration/registration-form";
import { PageHeader } from "@/components/ui/page-header";
import type { FormView } from "@/lib/features/registration/queries/form-view";
import { saveFor } from "./actions";

export function TeamForm({
  slug,
  id,
  title,
  view,
}: {
  slug: string;
  id: string | null;
  title: string;
  view: FormView;
}): ReactNode {
  const t = useTranslations("registration");
  const back = { href: `/c/${slug}/manage/registrations${id ? `/${id}` : ""}`, label: id ? title : t("list.title") };
  return (
    <div className="max-w-xl">
      <PageHeader title={title} back={back} lead={!id && t(view.isFull ? "form.full" : "list.addLead")} />
      <RegistrationForm
        byTeam
        view={view}
        asksAddress={!id}
        action={saveFor.bind(null, slug, id)}
        lookUpCode={checkCode.bind(null, slug, "")}
      />
    </div>
  );
}
