import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, use, useState } from "react";
import { InstitutionField } from "@/components/people/institution-field";
import { Button } from "@/components/ui/button";
import { Checkbox, SelectField, TextField } from "@/components/ui/fields";
import { FormState } from "@/components/ui/form";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import type { ContentAuthor } from "@/lib/features/submissions/schema/content";
import { randomKey } from "./working-copy";

/** A collaboration’s authors are edited a few at a time. */
const PAGE_SIZE = 25;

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
  const [chosen, setChosen] = useState(0);
  const { fields } = use(FormState);
  const pageOf = (index: number): number => Math.floor(index / PAGE_SIZE);
  const page = Math.min(chosen, pageOf(Math.max(0, authors.length - 1)));
  const faulty = new Set(Object.keys(fields).map((path) => Number(/^authors\.(\d+)/.exec(path)?.[1])));
  const pages = Array.from({ length: Math.ceil(authors.length / PAGE_SIZE) }, (_, at) => {
    const [first, last] = [at * PAGE_SIZE, Math.min(authors.length, (at + 1) * PAGE_SIZE) - 1];
    const names = `${authors[first]?.familyName} – ${authors[last]?.familyName}`;
    return { value: String(at), label: t("range", { first: first + 1, last: last + 1, names }) };
  });
  // An author with an error is shown whatever the page.
  const shown = [...authors.entries()].filter(([index]) => pageOf(index) === page || faulty.has(index));
  const add = (): void => {
    set([...authors, { ...blank, key: randomKey() }]);
    setChosen(pageOf(authors.length));
  };
  const move = (index: number, author: ContentAuthor, by: number): void => {
    set(authors.toSpliced(index, 1).toSpliced(index + by, 0, author));
    setChosen(pageOf(index + by));
  };
  return (
    <div className="grid gap-3">
      {pages.length > 1 && (
        <SelectField
          name="authorPage"
          label={t("shown", { count: authors.length })}
          options={pages}
          value={page}
          onChange={(event) => setChosen(Number(event.target.value))}
        />
      )}
      {shown.map(([index, author]) => (
        <AuthorRow
          key={author.key}
          {...{ author, index }}
          count={authors.length}
          edit={(change) => set(authors.with(index, { ...author, ...change }))}
          move={(by) => move(index, author, by)}
          remove={() => set(authors.toSpliced(index, 1))}
        />
      ))}
      <Button className="justify-self-start" disabled={authors.length >= MAX_AUTHORS} onClick={add}>
        <Plus aria-hidden />
        {t("add")}
      </Button>
    </div>
  );
}
