import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Form, Submit } from "@/components/ui/form";
import { PART_NAMES } from "@/lib/interfaces/demo/cast";

export function DemoSignIn({ action, next }: { action: FormAction; next?: string }): ReactNode {
  const t = useTranslations("demo");
  return (
    <section className="mb-10 rounded-lg bg-accent-wash p-5">
      <h2 className="font-serif text-xl font-semibold">{t("title")}</h2>
      <p className="mt-1 mb-4 text-sm text-muted">{t("lead")}</p>
      <Form action={action} className="flex flex-wrap gap-2">
        <input type="hidden" name="next" value={next ?? ""} />
        {PART_NAMES.map((part) => (
          <Submit key={part} name="part" value={part} variant="secondary">
            {t(`parts.${part}`)}
          </Submit>
        ))}
      </Form>
    </section>
  );
}
