import sharp from "sharp";
import { expect, test } from "vitest";
import { setCreationPolicy } from "@/lib/features/conferences/commands/creators";
import { addNames, moveItem, removeItem, saveItem } from "@/lib/features/conferences/commands/lists";
import { readLogo } from "@/lib/features/conferences/commands/logos";
import { startNextEdition } from "@/lib/features/conferences/commands/next-edition";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { listTopics } from "@/lib/features/conferences/queries";
import { timelineOf } from "@/lib/features/conferences/schema";
import { saveTemplate } from "@/lib/features/mail/commands/templates";
import { addMember } from "@/lib/features/people/commands/committees";
import { listCommittees } from "@/lib/features/people/queries/committees";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { listAuditEntries } from "@/lib/platform/audit/queries";
import { db } from "@/lib/platform/db/client";
import { chartOf } from "@/lib/workflows/dashboard/charts";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";

withFreshDatabase();

test("the operator lets a domain create conferences, and not one that merely ends like it", async () => {
  await setCreationPolicy(SYSTEM, { creators: "listed", listed: "Campus.example" });
  const may = async (email) => (await mayCreateConference(await makeUser({ email }))).ok;
  expect([await may("a@campus.example"), await may("a@notcampus.example")]).toEqual([true, false]);
});

test("the next edition keeps lists, templates and committees, and a deadline's clock time across a clock change", async () => {
  const { member, submission } = await makeConference({ submissionDeadline: new Date("2099-02-01T22:59Z") });
  const { scope, actor } = await member(["organizer"], { isAdmin: true });
  await submission();
  await addNames(scope, "topics", { names: "Flows" });
  await saveItem(scope, "committees", null, { name: "Jury" });
  await addMember(scope, (await listCommittees(scope))[0].id, { familyName: "Unmailed", isChair: true });
  await saveTemplate(scope, "people.mails.invitation", { subject: "Ours", body: "{link}", version: 0 });
  const details = { name: "Autumn", timeZone: "Europe/Madrid", startDate: "2099-10-14", endDate: "2099-10-15" };
  const next = await enterConference(actor, await startNextEdition(scope, details));
  expect(timelineOf(next.conference).submissionDeadline).toBe("2099-08-03T23:59");
  expect(
    await db().conference.findUnique({ where: { id: next.conference.id }, include: { _count: true } }),
  ).toMatchObject({
    status: "draft",
    callOpen: false,
    _count: { topics: 1, kinds: 3, mailWordings: 1, pastEditions: 1, submissions: 0 },
  });
  expect(await listCommittees(next)).toMatchObject([
    { name: "Jury", isPublic: false, members: [{ isChair: true, person: { familyName: "Unmailed" } }] },
  ]);
});

test("lists are renamed and ordered in place, a kind in use stays, and the log finds it all", async () => {
  const { conference, member, submission } = await makeConference();
  const { scope } = await member(["organizer"]);
  await addNames(scope, "topics", { names: "A\nB\nA" });
  const [a, b] = await listTopics(scope);
  await expectRefusal("invalid", () => saveItem(scope, "topics", a.id, { name: "B" }));
  await saveItem(scope, "topics", a.id, { name: "100%" });
  await moveItem(scope, "topics", b.id, -1);
  expect(await listTopics(scope)).toMatchObject([{ id: b.id }, { id: a.id, name: "100%" }]);
  await submission();
  await expectRefusal("conflict", () => removeItem(scope, "kinds", conference.kinds[0].id));
  const hits = async (query) => (await listAuditEntries(scope, query)).total;
  expect([await hits({ q: "%" }), await hits({ q: "moved test" }), await hits({ to: "2001-01-01" })]).toEqual([
    1, 1, 0,
  ]);
});

test("a logo is scaled down, and a damaged one or an SVG is refused", async () => {
  const jpeg = await sharp({ create: { width: 1800, height: 600, channels: 3, background: "red" } })
    .jpeg()
    .toBuffer();
  const { content } = await readLogo(new File([jpeg], "logo.png"));
  expect(await sharp(content).metadata()).toMatchObject({ format: "png", width: 900, height: 300 });
  await expectRefusal("invalid", () => readLogo(new File([jpeg.subarray(0, 400)], "logo.jpg")));
  await expectRefusal("invalid", () => readLogo(new File(["<svg onload='x()'/>"], "logo.png")));
});

test("a chart counts days in the conference's zone", () => {
  const moments = [new Date("2030-01-01T23:30Z"), new Date("2030-01-03T10:00Z")];
  const { points } = chartOf({ label: "", moments }, "Europe/Madrid", "2030-01-04");
  expect(points.map(({ day, total }) => `${day.slice(8)}:${total}`)).toEqual(["01:0", "02:1", "03:2", "04:2"]);
});
