import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { InstitutionField } from "@/components/people/institution-field";
import { Button } from "@/components/ui/button";
import { Checkbox, TextField } from "@/components/ui/fields";
import type { ContentAuthor } from "@/lib/features/submissions/schema/content";
import { randomKey } from "./working-copy";

type RowProps = {
  author: ContentAuthor;
  index: number;
  count: number;
  edit: (change: Partial<ContentAuthor>) => void;
  move: (by: number) => void;
  remove: () => void;
};

function AuthorRow({ author, index, count, edit, move, remove }: RowProps): ReactNode {
  const t = useTranslations();
  const number = index + 1;
  const affiliations = (author.affiliations.length > 0 ? author.affiliations : [""]).map((name, position) => ({
    name,
    position,
  }));
  const text = (field: "givenName" | "familyName" | "email"): ReactNode => (
    <TextField
      name={`authors.${index}.${field}`}
      type={field === "email" ? "email" : "text"}
      label={t(`people.fields.${field}`)}
      autoComplete="off"
      value={author[field]}
      onChange={(event) => edit({ [field]: event.target.value })}
      className={field === "email" ? "col-span-full" : ""}
    />
  );
  const tools = [
    {
      label: t("submissions.authors.up", { number }),
      face: <ArrowUp aria-hidden />,
      use: () => move(-1),
      off: index === 0,
    },
    {
      label: t("submissions.authors.down", { number }),
      face: <ArrowDown aria-hidden />,
      use: () => move(1),
      off: number === count,
    },
    { label: t("submissions.authors.remove", { number }), face: <X aria-hidden />, use: remove, off: count === 1 },
  ];
  return (
    <fieldset
      aria-label={t("submissions.authors.number", { number })}
      className="grid min-w-0 grid-cols-2 gap-3 rounded-lg border bg-card p-4 pt-2"
    >
      <div className="col-span-full -mr-2 flex items-center">
        <p className="eyebrow mr-auto">{t("submissions.authors.number", { number })}</p>
        {tools.map(({ label, face, use, off }) => (
          <Button key={label} small variant="quiet" aria-label={label} title={label} disabled={off} onClick={use}>
            {face}
          </Button>
        ))}
      </div>
      {text("givenName")}
      {text("familyName")}
      {text("email")}
      {affiliations.map(({ name, position }) => (
        <InstitutionField
          key={position}
          name={`authors.${index}.affiliations.${position}`}
          label={
            position === 0
              ? t("people.fields.affiliation")
              : t("submissions.authors.affiliationNumber", { number: position + 1 })
          }
          value={name}
          onChange={(event) =>
            edit({
              affiliations: affiliations.map((other) =>
                other.position === position ? event.target.value : other.name,
              ),
            })
          }
          className="col-span-full"
        />
      ))}
      <div className="col-span-full flex flex-wrap items-center gap-x-5 gap-y-1">
        <Checkbox
          name={`authors.${index}.isPresenter`}
          label={t("submissions.authors.presents")}
          checked={author.isPresenter}
          onChange={(event) => edit({ isPresenter: event.target.checked })}
        />
        <Checkbox
          name={`authors.${index}.isContact`}
          label={t("submissions.authors.contact")}
          checked={author.isContact}
          onChange={(event) => edit({ isContact: event.target.checked })}
        />
        <Button
          small
          variant="quiet"
          className="-mr-2 ml-auto"
          disabled={affiliations.length >= 10}
          onClick={() => edit({ affiliations: [...affiliations.map(({ name }) => name), ""] })}
        >
          <Plus aria-hidden />
          {t("submissions.authors.addAffiliation")}
        </Button>
      </div>
    </fieldset>
  );
}

export function AuthorsField({
  authors,
  set,
}: {
  authors: ContentAuthor[];
  set: (authors: ContentAuthor[]) => void;
}): ReactNode {
  const t = useTranslations("submissions.authors");
  const blank = { givenName: "", familyName: "", email: "", affiliations: [], isPresenter: false, isContact: false };
  return (
    <div className="grid gap-3">
      {authors.map((author, index) => (
        <AuthorRow
          key={author.key}
          {...{ author, index }}
          count={authors.length}
          edit={(change) => set(authors.with(index, { ...author, ...change }))}
          move={(by) => set(authors.toSpliced(index, 1).toSpliced(index + by, 0, author))}
          remove={() => set(authors.toSpliced(index, 1))}
        />
      ))}
      <Button className="justify-self-start" onClick={() => set([...authors, { ...blank, key: randomKey() }])}>
        <Plus aria-hidden />
        {t("add")}
      </Button>
    </div>
  );
}
