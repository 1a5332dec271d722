import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Prose, RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { shortByline } from "@/lib/core/text/byline";
import type { AbstractView } from "@/lib/features/submissions/schema/abstract";

type Props = {
  abstract: AbstractView;
  /** A line above the title. */
  kicker?: ReactNode;
  /** Where people's pages are, if the names should link to them. */
  peoplePath?: string;
  /** For a preview beside a form: smaller, and not the page's main heading. */
  compact?: boolean;
};

const MOST_SHOWN = 40;

export function AbstractArticle({
  abstract: { title, byline, body, funding, keywords, keywordLine },
  kicker,
  peoplePath,
  compact,
}: Props): ReactNode {
  const t = useTranslations("markup");
  const Title = compact ? "h2" : "h1";
  const several = (byline?.authors.length ?? 0) > 1;
  const fullByline = byline && (
    <>
      <p className="mt-4 font-serif text-lg">
        {byline.authors.map(({ ref, name, marks, isPresenter }, index) => (
          <span key={ref}>
            {index > 0 && ", "}
            <span
              className={`inline-block ${isPresenter && several ? "underline decoration-edge underline-offset-4" : ""}`}
              title={isPresenter ? t("presenter") : undefined}
            >
              {peoplePath ? (
                <Link href={`${peoplePath}/${encodeURIComponent(ref)}`} className="text-accent hover:underline">
                  {name}
                </Link>
              ) : (
                name
              )}
            </span>
            {marks.length > 0 && <sup className="ml-px">{marks.join(",")}</sup>}
          </span>
        ))}
      </p>
      <ul className="mt-2 grid gap-0.5 text-[0.8125rem] text-muted">
        {byline.affiliations.map((name, index) => (
          <li key={name}>
            {byline.authors.some(({ marks }) => marks.length > 0) && <sup className="mr-1">{index + 1}</sup>}
            {name}
          </li>
        ))}
      </ul>
    </>
  );
  return (
    <article className="max-w-[43rem] min-w-0">
      <header className="mb-6 border-b pb-6">
        {kicker && <div className="mb-3 flex flex-wrap items-center gap-x-3 gap-y-1 text-sm text-muted">{kicker}</div>}
        <Title
          className={`font-serif leading-tight font-semibold tracking-tight text-pretty ${compact ? "text-2xl" : "text-[1.7rem] sm:text-[2rem]"}`}
        >
          <RichLine html={title} />
        </Title>
        {byline &&
          (byline.authors.length > MOST_SHOWN ? (
            <details className="mt-4">
              <summary className="cursor-pointer font-serif text-lg">
                {shortByline(byline.authors.map(({ name }) => name))}{" "}
                <span className="link font-sans text-sm">{t("allAuthors", { count: byline.authors.length })}</span>
              </summary>
              {fullByline}
            </details>
          ) : (
            fullByline
          ))}
      </header>
      <Prose html={body} className={compact ? "text-base" : "text-[1.0625rem] sm:text-lg"} />
      {(keywords.length > 0 || funding) && (
        <footer className="mt-8 grid gap-2 border-t pt-4 text-sm leading-relaxed text-muted">
          {keywords.length > 0 && (
            <p>
              <b className="font-semibold">{t("keywords")}</b> <RichLine html={keywordLine} />
            </p>
          )}
          {funding && (
            <p>
              <b className="font-semibold">{t("funding")}</b> <RichLine html={funding} />
            </p>
          )}
        </footer>
      )}
    </article>
  );
}
