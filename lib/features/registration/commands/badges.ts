import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { countryName } from "@/lib/core/text/countries";
import { compareNames, fullName } from "@/lib/core/text/names";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, transact } from "@/lib/platform/db/client";
import { startTask } from "@/lib/platform/jobs/tasks";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { documentProject, type Letterhead } from "../internal/documents/paper";
import { badgeTask } from "../queries/badges";
import { readRegistrationSettings } from "../queries/rows";
import { storedCompanions } from "../schema/stored";

/** For all who are confirmed, in index order, or for one of them. Companions follow the person they come with. */
export async function badgeProject(paper: Letterhead, id?: string): Promise<TypstProject> {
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
  return documentProject(paper, "badges", { title: t("registration.print.badges"), event, badges });
}

export async function startBadges(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayOrganize(scope));
  const data = parseInput(z.object({ paper: z.enum(["a4", "letter"]) }), input);
  const { conferenceId } = await readRegistrationSettings(scope.conference.id);
  if (!(await db().registration.count({ where: { conferenceId, status: "confirmed" } })))
    throw notPossible("registration.list.none");
  await transact(async (tx) => {
    await tx.registrationSettings.update({ where: { conferenceId }, data });
    await startTask(tx, conferenceId, badgeTask);
  });
}
