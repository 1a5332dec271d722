import { db } from "@/lib/platform/db/client";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";
import { makeConference } from "../../support/factories";

/** A conference with someone who is organizer and chair. */
export async function setUp() {
  const made = await makeConference();
  const { scope, person: own } = await made.member(["organizer", "chair"]);
  const conferenceId = made.conference.id;
  const csv = async (table, query = {}, by = scope) =>
    new TextDecoder().decode((await exportTeamTable(by, table, { format: "csv", ...query })).content);
  return { ...made, scope, own, csv, conferenceId, mails: () => db().mail.count({ where: { conferenceId } }) };
}
