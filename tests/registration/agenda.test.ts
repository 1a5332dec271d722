import { expect, test } from "vitest";
import { todosFor } from "@/lib/dashboard/agendas";
import { addDays, today } from "@/lib/time/wall-clock";
import { withFreshDatabase } from "../support/database";
import { makeConference } from "../support/factories";

withFreshDatabase();

test.each([
  [5, false],
  [0, true],
  [-5, false],
])("%i days before the meeting, the desk's home leads to check-in: %s", async (days, leads) => {
  const startDate = addDays(today("UTC"), days);
  const { member } = await makeConference({ timeZone: "UTC", startDate, endDate: addDays(startDate, 1) });
  const todos = await todosFor((await member(["desk"])).scope);
  expect(todos.some(({ path }) => path === "manage/desk")).toBe(leads);
});
