import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import {
  type DiscountCode,
  db,
  type Extra,
  type FeeCategory,
  type RegistrationQuestion,
} from "@/lib/platform/db/client";
import { inOrder } from "../internal/price-list";
import { countExtras } from "../internal/seats";
import { ACTIVE } from "../schema/rows";
import { readRegistrationSettings } from "./rows";

type Used<Row> = (Row & { used: number })[];
export type Catalogue = {
  categories: Used<FeeCategory>;
  extras: Used<Extra>;
  codes: Used<DiscountCode>;
  questions: RegistrationQuestion[];
};

export async function getCatalogue(scope: Scope): Promise<Catalogue> {
  assertAllowed(mayOrganize(scope));
  const { conferenceId } = await readRegistrationSettings(scope.conference.id);
  const counted = {
    ...inOrder,
    include: { _count: { select: { registrations: { where: { status: { in: ACTIVE } } } } } },
  };
  const [{ categories, extras, codes, questions }, taken] = await Promise.all([
    db().registrationSettings.findUniqueOrThrow({
      where: { conferenceId },
      select: { categories: counted, codes: counted, extras: inOrder, questions: inOrder },
    }),
    countExtras(db(), conferenceId),
  ]);
  return {
    categories: categories.map((row) => ({ ...row, used: row._count.registrations })),
    codes: codes.map((row) => ({ ...row, used: row._count.registrations })),
    extras: extras.map((row) => ({ ...row, used: taken.get(row.id) ?? 0 })),
    questions,
  };
}
