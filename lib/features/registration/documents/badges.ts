import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import { countryName } from "@/lib/core/text/countries";
import { compareNames, fullName } from "@/lib/core/text/names";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { db, transact } from "@/lib/platform/db/client";
import { fileContent } from "@/lib/platform/files/store";
import { startTask, taskKind } from "@/lib/platform/jobs/tasks";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { PRESENTING } from "../presenters";
import { readSettings } from "../rows";
import { storedCompanions } from "../stored";
import { compose, type Stationery } from "./paper";

export const badgeTask = taskKind("printBadges");

/** For all who are confirmed, in index order, or for one of them. Companions follow the person they come with. */
export async function badgeProject(paper: Stationery, id?: string): Promise<TypstProject> {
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
  return compose(paper, "badges", { title: t("registration.print.badges"), event, badges });
}

export async function startBadges(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  const data = parseInput(z.object({ paper: z.enum(["a4", "letter"]) }), input);
  const { conferenceId } = await readSettings(scope.conference.id);
  if (!(await db().registration.count({ where: { conferenceId, status: "confirmed" } })))
    throw conflict("registration.list.none");
  await transact(async (tx) => {
    await tx.registrationSettings.update({ where: { conferenceId }, data });
    await startTask(tx, conferenceId, badgeTask);
  });
}

export async function getBadgeSheets(scope: Scope): Promise<FileContent> {
  demand(mayOrganize(scope));
  return found(
    await db().storedFile.findFirst({
      where: { badgeSheets: { some: { conferenceId: scope.conference.id } } },
      select: fileContent,
    }),
  );
}
