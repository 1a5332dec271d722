import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { changeSubmissions } from "@/lib/features/submissions/commands/bulk";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { findSimilarPairs } from "@/lib/features/submissions/internal/similar-texts";
import { submissionArchive } from "@/lib/features/submissions/queries/archive";
import { listSubmissions, listTags } from "@/lib/features/submissions/queries/table";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { hasSharedData, readCadiz } from "../../support/shared-data";
import { picture } from "../../support/uploads";
import { withAuthor } from "./support";

withFreshDatabase();

const numbers = async (scope, query) => (await listSubmissions(scope, query)).rows.map(({ number }) => number);

test("search is blind to accents and case, covers texts and authors, and follows changes", async () => {
  const { member, submission, person } = await makeConference();
  const { scope } = await member(["organizer"]);
  const author = await person({ givenName: "Jörg", familyName: "Muñoz" });
  await submission({ title: "Localización óptima", authors: [author] });
  await submission({ body: "A 50% saving on optima." });
  await submission({ title: "Secret óptima", state: "draft" });
  const found = (q) => numbers(scope, { q });
  expect(
    await Promise.all(
      ["OPTIMA", "localizacion munoz", "jorg", "50%", "%", "_", '"saving on"', '"on saving"', "#2", "\\"].map(found),
    ),
  ).toEqual([[1, 2], [1], [1], [2], [2], [], [2], [], [2], []]);
  for (let typed = 1; typed <= 12; typed++) expect(await found("localizacion".slice(0, typed))).toContain(1);
  expect([await found("localizada"), await found("lizacion")]).toEqual([[], []]);
  await db().person.update({ where: { id: author.id }, data: { familyName: "Ørsted" } });
  expect([await found("munoz"), await found("Ørsted"), await found("orsted")]).toEqual([[], [1], [1]]);
  await submission({ title: "Задача о размещении, Βέλτιστη θέση, 최적, ガス", body: "Dijkstra’s 2–opt йод" });
  for (const words of ["ЗАДАЧА", "βελτιστη", "최적", "ガス", "Dijkstra’s", "2–opt", "йод"])
    expect([words, await found(words)]).toEqual([words, [4]]);
});

test("the list pages, sorts and filters, and never by a decision that is not released", async () => {
  const { member, submission, accepted } = await makeConference();
  const { scope } = await member(["organizer"]);
  for (let count = 0; count < 51; count++) await submission({ decision: "accepted" });
  await accepted({ title: "Álgebra" });
  expect(await numbers(scope, { page: "9" })).toEqual([51, 52]);
  expect((await numbers(scope, { sort: "-title" }))[0]).toBe(52);
  expect(await numbers(scope, { status: "accepted", sort: "constructor" })).toEqual([52]);
});

test("bulk actions reach only this conference, and nobody sees the tags on their own submission", async () => {
  const { member, submission } = await makeConference();
  const [first, second] = [await member(["organizer"]), await member(["organizer"])];
  await submission({ authors: [second.person] });
  await submission({ title: "Ferries" });
  const foreign = await (await makeConference()).submission();
  expect(await changeSubmissions(first.scope, {}, { numbers: [1], action: "tag", tag: "weak" })).toBe(1);
  expect([
    await numbers(first.scope, { tag: "weak" }),
    await numbers(second.scope, { tag: "weak" }),
    await listTags(second.scope),
  ]).toEqual([[1], [], []]);
  expect((await listSubmissions(second.scope, {})).rows[0].tags).toEqual([]);

  expect(await changeSubmissions(first.scope, { q: "ferries" }, { all: true, action: "withdraw" })).toBe(1);
  expect(await numbers(first.scope, { status: "withdrawn" })).toEqual([2]);
  await expectRefusal("invalid", () =>
    changeSubmissions(first.scope, {}, { numbers: [1], action: "kind", kindId: foreign.kindId }),
  );
  expect(await db().submission.findUnique({ where: { id: foreign.id } })).toMatchObject({ tags: [] });
});

test("the archive holds each text and its current files", async () => {
  const { submit, edit, author, organizer } = await withAuthor();
  const number = await submit();
  await edit(number, {
    files: [
      await uploadFile(author.scope, number, { purpose: "figure", file: new File([await picture()], "Plot.jpeg") }),
    ],
  });
  const files = unzipSync(new Uint8Array(await new Response(submissionArchive(organizer.scope, {})).arrayBuffer()));
  expect(Object.keys(files)).toEqual(["0001/abstract.md", "0001/figure-1-plot.jpg"]);
  expect(strFromU8(files["0001/abstract.md"])).toBe("# On ferries\n\nWen Zhu\n\nThey float.\n");
  await expectRefusal("forbidden", () => submissionArchive(author.scope, {}));
});

test.skipIf(!hasSharedData)("resubmissions are found among real abstracts, which are not twins themselves", () => {
  const { submissions } = readCadiz();
  expect(findSimilarPairs(submissions)).toEqual([]);
  const retitled = { id: "x", title: "Something else", body: `A new opening. ${submissions[7].body}` };
  const rewritten = { id: "y", title: `${submissions[20].title.toUpperCase()}.`, body: "Rewritten." };
  expect(
    findSimilarPairs([...submissions, retitled, rewritten])
      .map(({ first, second }) => first.id + second.id)
      .sort(),
  ).toEqual(["s08x", "s21y"]);
});
