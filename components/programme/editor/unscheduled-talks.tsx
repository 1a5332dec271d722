import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { fold } from "@/lib/core/text/clean";
import { moveTalk } from "@/lib/features/programme/schema/edits";
import type { Facts, PlanTalk } from "@/lib/features/programme/schema/plan";
import { dropTarget } from "./dragging";
import type { Edit } from "./plan-store";
import { TalkChip } from "./talk-chip";

const SHOWN = 60;

export function UnscheduledTalks({
  talks,
  facts,
  edit,
  openTalk,
}: {
  talks: PlanTalk[];
  facts: Facts;
  edit: Edit;
  openTalk: (id: string) => void;
}): ReactNode {
  const t = useTranslations("programme");
  const [search, setSearch] = useState("");
  const words = fold(search).split(/\s+/).filter(Boolean);
  const matching = talks.filter(
    ({ number, title, authors, track }) =>
      words.length === 0 || words.every((word) => fold(`#${number} ${title} ${authors} ${track}`).includes(word)),
  );
  return (
    <section
      aria-label={t("editor.tray")}
      {...dropTarget({ talk: (id) => edit((items) => moveTalk(items, id, null)) })}
      className="flex max-h-72 min-w-0 flex-col rounded-md border bg-card data-over:border-accent data-over:bg-accent-wash xl:max-h-[75dvh]"
    >
      <div className="grid gap-2 p-2">
        <h2 className="eyebrow pt-1">
          {t("editor.tray")} · {talks.length}
        </h2>
        {talks.length > 0 ? (
          <input
            type="search"
            aria-label={t("editor.searchTray")}
            placeholder={t("editor.searchTray")}
            value={search}
            onChange={(event) => setSearch(event.target.value)}
            className="control"
          />
        ) : (
          <p className="pb-2 text-[0.8125rem] text-muted">
            {t(Object.keys(facts.talks).length > 0 ? "editor.allScheduled" : "editor.noneAccepted")}
          </p>
        )}
      </div>
      <ul className="overflow-y-auto">
        {matching.slice(0, SHOWN).map((talk) => (
          <li key={talk.id} className="border-t">
            <TalkChip
              talk={talk}
              facts={facts}
              open={openTalk}
              note={[
                talk.format === "talk"
                  ? t("editor.minutes", { minutes: talk.minutes })
                  : t(`editor.formats.${talk.format}`),
                talk.track,
              ]
                .filter(Boolean)
                .join(" · ")}
            />
          </li>
        ))}
        {matching.length > SHOWN && (
          <li className="border-t p-2 text-xs text-muted">{t("editor.more", { count: matching.length - SHOWN })}</li>
        )}
      </ul>
    </section>
  );
}
