import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { db } from "@/lib/db/client";
import { isRegistrationOpen, maySeeRegistrations } from "./policy";
import { isRegistered } from "./queries";

export const registrationAgenda: Agenda = {
  sections: [
    { group: "meeting", path: "registrations", label: "registration.list.title", allowed: maySeeRegistrations },
  ],

  async todos(scope) {
    return itemIf(isRegistrationOpen(scope.conference) && !(await isRegistered(scope)), {
      label: { key: "registration.todo" },
      path: "register",
    });
  },

  async figures(scope) {
    if (!maySeeRegistrations(scope).ok) return [];
    const value = await db().registration.count({ where: { conferenceId: scope.conference.id, status: "confirmed" } });
    return [{ label: "registration.list.title", value, path: "manage/registrations" }];
  },
};
