import { v7 } from "uuid";
import { storeSetAside } from "@/lib/features/reviews/commands/set-aside";
import { loadContent } from "@/lib/features/submissions/internal/load-content";
import { db, transact } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";

/** Adds to a demo conference what the demo does not use, so that a round trip meets every section. */
export async function fillGaps(conferenceId: string) {
  const own = { conferenceId };
  const create = (model, data) => db()[model].createMany({ data, skipDuplicates: true });
  const file = (name) =>
    transact((tx) => storeFile(tx, conferenceId, { name, mediaType: "image/png", content: Uint8Array.of(0, 255, 10) }));
  const { submissionId, reviewerId } = await db().review.findFirstOrThrow({ orderBy: { id: "asc" } });
  const pair = { submissionId, reviewerId };
  const { id: registrationId, personId } = await db().registration.findFirstOrThrow({ orderBy: { id: "asc" } });
  const { id: kindId } = await db().contributionKind.findFirstOrThrow();
  const [trackId, questionId, parentId, gone] = [v7(), v7(), v7(), v7()];

  await create("track", { ...own, id: trackId, name: "Extra", position: 9 });
  await create("question", { ...own, id: questionId, type: "text", label: "Why?", options: [], position: 9 });
  await create("roleGrant", { personId, role: "trackChair", trackId });
  await create("sponsor", { ...own, name: "Invented Ltd", position: 9, logoId: await file("sponsor.png") });
  await create("unsubscription", { personId });
  await create("sitePage", { ...own, ref: "extra", title: "Extra", body: "Text", position: 9 });
  await create("newsItem", { ...own, title: "News", body: "Text", date: "2030-01-01" });
  await create("mailWording", { ...own, template: "submissions.mails.receipt", subject: "S", body: "B" });
  await create("room", { ...own, name: "Attic", seats: 3, position: 9 });
  await create("availability", { personId, remoteZone: "Asia/Tokyo" });
  await create("reviewerProfile", { personId: reviewerId });
  await create("reviewThread", { submissionId });
  await create("reviewerTopic", { reviewerId, topicId: (await db().topic.findFirstOrThrow()).id });
  await create("publication", { reviewerId, title: "Own work", body: "Text", year: 2020, authors: ["Ruiz, Ana"] });
  await create("bid", { ...pair, value: "yes" });
  await create("conflict", { submissionId, personId, byAuthors: true, authorsReason: "Family", wasAuthor: true });
  await create("deputy", { submissionId, personId: reviewerId });
  await create("pairRule", { ...pair, kind: "pinned" });
  await create("reviewComment", { submissionId, writerId: reviewerId, id: parentId, text: "First" });
  await create("reviewComment", { submissionId, writerId: reviewerId, parentId, text: "Reply" });
  const outsider = { givenName: "A", familyName: "B", email: "b@example.org", affiliation: "" };
  await create("subReviewRequest", { submissionId, requesterId: reviewerId, ...outsider });
  await create("discountCode", { ...own, code: "EXTRA", percent: 5, position: 9 });
  await create("registrationQuestion", { ...own, type: "text", label: "Size?", options: [], position: 9 });
  const card = {
    amount: 5,
    received: 5,
    refunded: 5,
    byOperator: true,
    paymentIntentId: "pi_1",
    state: "paid",
    disputed: 5,
    disputesWon: 5,
  };
  await create("cardPayment", { ...card, registrationId, expiresAt: new Date() });
  await create("certificate", { registrationId, submissionId, name: "N", title: "T" });
  await create("submissionFile", {
    submissionId,
    fileId: await file("a.png"),
    purpose: "answer",
    questionId,
    isCurrent: true,
  });

  // The demo's book is still waiting for a worker.
  await db().bookEdition.deleteMany();
  const { id: taskId } = await db().task.create({ data: { ...own, kind: "buildBook", status: "done" } });
  const entries = { create: { number: 1, title: "T", authors: [], firstPage: 3, lastPage: 4 } };
  const printed = { pages: 4, entries, warnings: [{ code: "noText", detail: "" }], sourceHashes: { texts: "older" } };
  await db().bookEdition.create({
    data: { ...own, ...printed, taskId, fileId: await file("book.pdf"), publishedAt: new Date() },
  });

  await db().conference.update({
    where: { id: conferenceId },
    data: { logoId: await file("logo.png"), reminderDays: [] },
  });
  await db().person.update({
    where: { id: personId },
    data: { orcid: "0000-0002-1825-0097", distinctFrom: [reviewerId], formerRefs: ["merged-away"] },
  });
  await db().reviewerProfile.update({ where: { personId: reviewerId }, data: { trackIds: [trackId] } });
  await db().registrationSettings.update({
    where: own,
    data: { holdDays: null, signatureFileId: await file("signature.png") },
  });
  await db().talkSlot.updateMany({ where: { position: 1 }, data: { minutes: 7 } });
  await db().submission.update({
    where: { id: submissionId },
    data: { trackId, answers: { [questionId]: ["Because"] }, tags: ["late"], decision: null, decidedKindId: kindId },
  });
  await db().submission.updateMany({ where: { releasedDecision: "rejected" }, data: { state: "withdrawn" } });
  const draft = await db().submission.create({ data: { ...own, number: 90, kindId, title: "", body: "", version: 0 } });
  await db().callSettings.update({ where: own, data: { lastNumber: 95 } });
  const content = { ...(await loadContent(db(), submissionId)), topicIds: [gone] };
  await create("importRecord", {
    submissionId,
    fileName: "talk.tex",
    notes: [{ code: "problem", detail: "x", problem: "unknownLabel" }],
  });
  await create("pendingEdit", {
    submissionId,
    content: { ...content, topicIds: [] },
    isFinal: true,
    savedBy: "Someone",
  });
  await storeSetAside(db(), await db().review.findFirstOrThrow({ orderBy: { id: "desc" } }), "chair", "Copied");
  await create("workingCopy", {
    submissionId: draft.id,
    content,
    revision: 1,
    writer: "",
    savedBy: "",
    savedAt: new Date(),
  });
}
