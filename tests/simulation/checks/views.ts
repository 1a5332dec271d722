// What authors and the public get from the queries behind their pages.

import { publishedCatalogue } from "@/lib/features/proceedings/queries/catalogue";
import { getPublishedBook } from "@/lib/features/proceedings/queries/editions";
import { getOutdatedBook } from "@/lib/features/proceedings/queries/outdated";
import { findCancelledTitle, listPublicAbstracts } from "@/lib/features/proceedings/queries/site/abstracts";
import { getSiteParts } from "@/lib/features/proceedings/queries/site/parts";
import { getPublicProgramme, withCancelled } from "@/lib/features/programme/queries/views";
import { getFeedback } from "@/lib/features/reviews/queries/authors";
import { getSubmission } from "@/lib/features/submissions/queries/submission";
import { db } from "@/lib/platform/db/client";
import { must, mustEqual } from "../model";

const PUBLIC = "the public sees only what is published";
const LINKS = "no public link is dead";

async function checkAuthors(model, { as, idOf }) {
  // One that the step concerned, and all of them now and then, since reading every page after every step is slow.
  for (const talk of model.talks.filter(({ isTouched }) => isTouched || model.turn % 20 === 0)) {
    talk.isTouched = false;
    const [author] = model.ownersOf(talk);
    if (!author) continue;
    const scope = await as(author);
    const [page, feedback] = await Promise.all([
      getSubmission(scope, talk.number),
      getFeedback(scope, await idOf(talk)),
    ]);
    const rule = "authors know nothing unreleased";
    mustEqual(
      page.status,
      talk.state === "submitted" ? (talk.released ?? "submitted") : talk.state,
      rule,
      `the status of #${talk.number}`,
    );
    const seen = JSON.stringify(feedback);
    for (const secret of model.secretsOf(talk)) must(!seen.includes(secret), rule, `${author.key} reads ${secret}`);
    if (!model.accepted.includes(talk) || !talk.authors[0].email) continue;
    const hasSeat = await db().registration.count({
      where: { status: "confirmed", person: { email: talk.authors[0].email } },
    });
    must(page.isConfirmed || !hasSeat, "registering confirms attendance", `#${talk.number} is not confirmed`);
  }
}

async function checkPublic(model, { as }) {
  const visitor = await as(null);
  const [abstracts, days, parts] = await Promise.all([
    listPublicAbstracts(visitor),
    getPublicProgramme(visitor),
    getSiteParts(visitor),
  ]);
  const sorted = (talks) => talks.map(({ number }) => number).sort((a, b) => a - b);
  mustEqual(
    sorted(abstracts),
    sorted(model.published || model.book ? model.accepted : []),
    PUBLIC,
    "the list of abstracts",
  );
  mustEqual(parts.book, model.book !== null, LINKS, "the link to the book");

  const shown = days.flatMap(({ date, items }) =>
    items.flatMap(withCancelled).map(({ number, title, isCancelled }) => [number, date, title, isCancelled]),
  );
  const expected = [...(model.published ?? [])].map(([talk, date]) => [
    talk.number,
    date,
    talk.title,
    !model.accepted.includes(talk),
  ]);
  mustEqual(shown.sort(), expected.sort(), PUBLIC, "the programme");

  const gone = new Set(
    [...(model.published?.keys() ?? []), ...(model.book ?? [])].filter((talk) => !model.accepted.includes(talk)),
  );
  for (const { number } of gone)
    must((await findCancelledTitle(visitor, String(number))) !== null, LINKS, `#${number} has no page`);
}

async function checkBook(model, { as, team }) {
  const visitor = await as(null);
  must(await getPublishedBook(visitor), LINKS, "the book has no file");
  const { entries } = await publishedCatalogue(visitor);
  const outdated = (await getOutdatedBook(await team()))?.abstracts ?? [];
  for (const talk of new Set([...model.book, ...model.accepted])) {
    const [isPrinted, belongs] = [model.book.includes(talk), model.accepted.includes(talk)];
    const rule = "an outdated book says so";
    must(
      isPrinted === belongs || outdated.some(({ number }) => number === talk.number),
      rule,
      `#${talk.number} is not named`,
    );
    must(
      belongs || entries.find(({ number }) => number === talk.number).isCancelled,
      rule,
      `book.bib keeps #${talk.number} unremarked`,
    );
  }
}

export async function checkViews(model, world) {
  model.turn = (model.turn ?? 0) + 1;
  await checkAuthors(model, world);
  await checkPublic(model, world);
  if (model.book && model.turn % 4 === 0) await checkBook(model, world);
}
