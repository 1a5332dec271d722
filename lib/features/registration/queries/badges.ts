import { orNotFound } from "@/lib/core/errors/refusal";
import { countryName } from "@/lib/core/text/countries";
import { compareNames, fullName } from "@/lib/core/text/names";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type FileRow, fileContent } from "@/lib/platform/files/store";
import { taskKind } from "@/lib/platform/jobs/tasks";
import type { Letterhead } from "../internal/documents/paper";
import { storedCompanions } from "../schema/stored";

export const badgeTask = taskKind("printBadges");

export async function getBadgeSheets(scope: Scope): Promise<FileRow> {
  assertAllowed(mayOrganize(scope));
  return orNotFound(
    await db().storedFile.findFirst({
      where: { badgeSheets: { some: { conferenceId: scope.conference.id } } },
      select: fileContent,
    }),
  );
}

type BadgeSheet = { title: string; event: Letterhead["event"]; badges: Record<"name" | "detail" | "part", string>[] };

/** For all who are confirmed, in index order, or for one of them. Companions follow the person they come with. */
export async function readBadges(paper: Letterhead, id?: string): Promise<BadgeSheet> {
  const { t, conference, locale, event } = paper;
  const parts = {
    authorships: { where: PRESENTING, select: { position: true } },
    roles: { where: { role: "organizer" as const } },
  };
  const rows = await db().registration.findMany({
    where: { conferenceId: conference.id, status: "confirmed", id },
    select: { companions: true, person: { include: parts } },
  });
  const badges = rows
    .sort((a, b) => compareNames(a.person, b.person))
    .flatMap(({ person, companions }) => [
      {
        name: fullName(person),
        detail: [person.affiliation, person.country && countryName(person.country, locale)].filter(Boolean).join(", "),
        part:
          person.roles.length > 0
            ? t("registration.pdf.organizer")
            : person.authorships.length > 0
              ? t("registration.pdf.speaker")
              : "",
      },
      ...storedCompanions
        .parse(companions)
        .map(({ name }) => ({ name, detail: "", part: t("registration.form.companion") })),
    ]);
  return { title: t("registration.print.badges"), event, badges };
}
