import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { renderLine } from "@/lib/core/markup/html";
import { formatClocks } from "@/lib/core/time/format";
import type { Happening } from "@/lib/features/programme/queries/browse";

/** Nothing, unless something is on or about to be. `base` is `/c/SLUG`. */
export function NowAndNext({ now, next, base }: { now: Happening[]; next: Happening[]; base: string }): ReactNode {
  const t = useTranslations("programme");
  const groups = [
    { title: t("now"), happenings: now },
    { title: t("next"), happenings: next },
  ].filter(({ happenings }) => happenings.length > 0);
  if (groups.length === 0) return null;
  return (
    <div data-live className="mb-8 grid gap-x-8 gap-y-4 rounded-lg bg-accent-wash p-5 sm:grid-cols-2 print:hidden">
      {groups.map(({ title, happenings }) => (
        <section key={title} className="min-w-0">
          <h2 className="eyebrow mb-1.5 text-accent">{title}</h2>
          <ul className="grid gap-2">
            {happenings.map(({ item, talk }) => (
              <li key={item.id}>
                <Link
                  href={talk ? `${base}/abstracts/${talk.number}` : `${base}/programme#item-${item.id}`}
                  className="font-serif text-[1.0625rem] leading-snug hover:underline"
                >
                  {talk ? <RichLine html={renderLine(talk.title)} /> : item.title}
                </Link>
                <p className="text-[0.8125rem] text-muted">
                  {[formatClocks(talk ?? item), item.room || item.where].filter(Boolean).join(" · ")}
                </p>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
