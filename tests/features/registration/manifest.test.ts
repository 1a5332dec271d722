import { expect, test } from "vitest";
import { addDays, today } from "@/lib/core/time/wall-clock";
import { todosFor } from "@/lib/workflows/dashboard/overview";
import { withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";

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
