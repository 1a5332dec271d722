import { expect, test } from "vitest";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { buildBook } from "@/lib/features/proceedings/queries/book/build";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { pdfPages } from "../../support/pdf";
import { withAuthor } from "./support";

withFreshDatabase();

test("a submission holds 3,000 authors, and the book's contents name a few", async () => {
  const { submit, self, rowOf, organizer } = await withAuthor();
  const others = (count) =>
    Array.from({ length: count }, (_, at) => ({
      ...{ givenName: "Kim", familyName: `Member${at}`, email: `member${at}@example.org` },
      affiliations: [`Institute ${at % 200}`],
    }));
  const refusal = await expectRefusal("invalid", () => submit({ authors: [self, ...others(MAX_AUTHORS)] }));
  expect(refusal.fields.authors.values).toEqual({ max: 3000 });
  const { id } = await rowOf(await submit({ authors: [self, ...others(MAX_AUTHORS - 1)] }));
  expect(await db().authorship.count({ where: { submissionId: id } })).toBe(3000);

  await db().submission.update({ where: { id }, data: { releasedDecision: "accepted" } });
  const book = await buildBook(organizer.scope);
  const pages = await pdfPages(book.content);
  expect(book.warnings.map(({ code }) => code)).not.toContain("printedAsTyped");
  expect(pages.find((page) => page.includes("Contents"))).toContain("Kim Member4 et al.");
  expect(pages.join()).toContain("Kim Member2998");
});
