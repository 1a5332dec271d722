import { orNotFound } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { listKinds, listTracks } from "@/lib/features/conferences/queries";
import { mayMail } from "@/lib/features/mail/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { MailAudience } from "@/lib/platform/manifest/manifest";
import { AUDIENCES } from "../manifests";
import { combineAudiences, readAddressees } from "./addressees";

export function audiencesFor(scope: Scope): MailAudience[] {
  assertAllowed(mayMail(scope));
  return AUDIENCES.filter((audience) => audience.allowed(scope).ok);
}

/** `key` names one group, or is the `addresseesKey` of several. */
export function audienceFor(scope: Scope, key: string): MailAudience {
  const [addressees, allowed] = [readAddressees(String(key)), audiencesFor(scope)];
  return combineAudiences(
    addressees.to.map((name) => orNotFound(allowed.find((one) => one.key === name))),
    addressees,
  );
}

export type Narrowings = Record<"track" | "kind" | "session", { value: string; label: string }[]>;

export async function listNarrowings(scope: Scope): Promise<Narrowings> {
  assertAllowed(mayMail(scope));
  const [tracks, kinds, sessions] = await Promise.all([
    listTracks(scope),
    listKinds(scope),
    db().programmeItem.findMany({
      where: { conferenceId: scope.conference.id, slots: { some: {} } },
      orderBy: [{ date: "asc" }, { start: "asc" }, { serial: "asc" }],
    }),
  ]);
  const option = ({ id, name }: { id: string; name: string }): Narrowings["kind"][number] => ({
    value: id,
    label: name,
  });
  return {
    track: tracks.map(option),
    kind: kinds.map(option),
    session: sessions.map(({ id, date, start, title, room }) => ({
      value: id,
      label: [`${date} ${start}`, room, plainLine(title)].filter(Boolean).join(" · "),
    })),
  };
}
