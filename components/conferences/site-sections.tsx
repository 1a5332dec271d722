import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Prose } from "@/components/markup/rendered";
import { Section } from "@/components/ui/section";
import { renderText } from "@/lib/core/markup/html";
import { formatDay } from "@/lib/core/time/format";
import type { NewsItem, Sponsor } from "@/lib/features/conferences/schema";
import { Logo } from "./logo";

export function NewsList({ news, level }: { news: NewsItem[]; level: 2 | 3 }): ReactNode {
  const locale = useLocale();
  const Heading = `h${level}` as const;
  return (
    <div className="grid grid-cols-1 gap-6">
      {news.map(({ id, title, body, date }) => (
        <article key={id} id={`news-${id}`} className="border-l-2 border-l-accent pl-4">
          <time dateTime={date} className="eyebrow">
            {formatDay(date, locale)}
          </time>
          <Heading className="mb-1 font-serif text-lg font-semibold">{title}</Heading>
          <Prose html={renderText(body, { topHeading: level === 2 ? 3 : 4 })} className="text-base" />
        </article>
      ))}
    </div>
  );
}

export function Sponsors({ slug, sponsors }: { slug: string; sponsors: Sponsor[] }): ReactNode {
  const t = useTranslations("conferences.lists.sponsors");
  if (sponsors.length === 0) return null;
  return (
    <Section title={t("title")} className="mt-12 border-t pt-10">
      <ul className="flex flex-wrap items-center gap-x-10 gap-y-6">
        {sponsors.map(({ id, name, url, logoId }) => {
          const face = logoId ? <Logo slug={slug} id={logoId} alt={name} className="h-18 max-w-52" /> : name;
          return (
            <li key={id} className="font-serif text-lg">
              {url ? (
                <a href={url} rel="sponsored noreferrer" className="hover:text-accent hover:underline">
                  {face}
                </a>
              ) : (
                face
              )}
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
