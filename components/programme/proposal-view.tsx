import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import { type Facts, inTimeOrder, type Patch } from "@/lib/features/programme/schema/plan";

/** Each session that would change, with what comes and what goes. */
export function ProposalView({ patch, facts }: { patch: Patch; facts: Facts }): ReactNode {
  const t = useTranslations("programme.auto");
  const locale = useLocale();
  const earlier = new Map(patch.map(({ before }) => [before?.id, before]));
  const wasPlaced = new Set(patch.flatMap(({ before }) => before?.talks.map(({ id }) => id) ?? []));
  return (
    <div className="grid gap-3 md:grid-cols-2">
      {inTimeOrder(patch.flatMap(({ after }) => after ?? [])).map((item) => {
        const before = earlier.get(item.id);
        const had = before?.talks.map(({ id }) => id) ?? [];
        return (
          <Card key={item.id} className="text-sm">
            <p className="text-xs text-muted">
              {[formatDay(item.date, locale, "shortDay"), formatClocks(item), item.room].filter(Boolean).join(" · ")}
            </p>
            <h3 className="mb-2 font-serif text-lg leading-snug font-semibold">
              {item.title}{" "}
              {had.length > 0 && before?.title !== item.title && (
                <del className="text-sm font-normal text-muted">{before?.title}</del>
              )}
            </h3>
            <ul className="grid gap-1.5">
              {item.talks.map(({ id }) => (
                <li key={id}>
                  {facts.talks[id]?.title}{" "}
                  {!had.includes(id) && had.length > 0 && (
                    <Badge tone="accent">{t(wasPlaced.has(id) ? "movedHere" : "newHere")}</Badge>
                  )}
                </li>
              ))}
              {had
                .filter((id) => !item.talks.some((slot) => slot.id === id))
                .map((id) => (
                  <li key={id} className="text-muted">
                    <del>{facts.talks[id]?.title}</del>
                  </li>
                ))}
            </ul>
          </Card>
        );
      })}
    </div>
  );
}
