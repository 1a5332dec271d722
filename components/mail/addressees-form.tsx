"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useTransition } from "react";
import { Choices, type Option, SelectField } from "@/components/ui/fields";
import { withQuery } from "@/components/ui/table";

const NARROWINGS = ["track", "kind", "session"] as const;

type Props = {
  groups: Option[];
  narrowings: Record<(typeof NARROWINGS)[number], Option[]>;
  query: Record<string, string | undefined>;
  /** The letter, which cannot be sent while the choice is on its way. */
  children: ReactNode;
};

/** The choice stands in the page's address. Changing it keeps the letter that is being typed. */
export function AddresseesForm({ groups, narrowings, query, children }: Props): ReactNode {
  const t = useTranslations("mail.write");
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const choose = (form: HTMLFormElement): void => {
    const data = new FormData(form);
    const narrowed = Object.fromEntries(NARROWINGS.map((name) => [name, String(data.get(name) ?? "")]));
    startTransition(() =>
      router.replace(withQuery(query, { to: data.getAll("to[]").join(), ...narrowed }), { scroll: false }),
    );
  };
  return (
    <>
      <form className="grid gap-4" onChange={({ currentTarget }) => choose(currentTarget)}>
        <Choices
          multiple
          inline
          name="to"
          label={t("groups")}
          hint={t("groupsHint")}
          options={groups}
          defaultValue={query.to?.split(",")}
        />
        <details open={NARROWINGS.some((name) => query[name])}>
          <summary className="py-1 text-sm font-medium">{t("narrow")}</summary>
          <p className="mb-3 max-w-2xl text-sm text-muted">{t("narrowHint")}</p>
          <div className="grid gap-4 sm:grid-cols-3">
            {NARROWINGS.filter((name) => narrowings[name].length > 0).map((name) => (
              <SelectField
                key={name}
                name={name}
                label={t(`by.${name}`)}
                blank={t("any")}
                options={narrowings[name]}
                defaultValue={query[name]}
              />
            ))}
          </div>
        </details>
      </form>
      <div inert={pending} aria-busy={pending}>
        {children}
      </div>
    </>
  );
}
