import { listQuery } from "@/lib/core/errors/fields";
import { fullName } from "@/lib/core/text/names";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { Paged } from "@/lib/platform/db/paging";
import { paged } from "@/lib/platform/db/paging";
import { inOrder } from "../internal/price-list";
import type { RegistrationRow } from "../schema/rows";
import { readRegistrationSettings } from "./rows";
import { freeSeats } from "./seats";
import { answersTo } from "./views";

export type Application = Pick<RegistrationRow, "id" | "motivation" | "proofNote"> & {
  name: string;
  about: string;
  answers: { label: string; answer: string }[];
};

/** In the order of applying. `free` is null without a limit of seats. */
export async function listApplications(
  scope: Scope,
  query: unknown,
): Promise<Paged<Application> & { free: number | null }> {
  assertAllowed(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  const where = { conferenceId, status: "applied" as const };
  const [settings, questions] = await Promise.all([
    readRegistrationSettings(conferenceId),
    db().registrationQuestion.findMany({ where: { conferenceId }, ...inOrder }),
  ]);
  const list = await paged(listQuery.parse(query).page, db().registration.count({ where }), async (window) => {
    const rows = await db().registration.findMany({
      where,
      include: { person: true, category: true },
      orderBy: [{ queuedAt: "asc" }, { id: "asc" }],
      ...window,
    });
    return rows.map(({ id, motivation, proofNote, person, category, ...row }) => ({
      ...{ id, motivation, proofNote, name: fullName(person) },
      about: [person.affiliation, category?.name].filter(Boolean).join(" · "),
      answers: answersTo(questions, row),
    }));
  });
  return { ...list, free: settings.capacity === null ? null : await freeSeats({ tx: db(), settings }) };
}
