import { db } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import { LEADERS, MANAGE, ORGANIZERS, REVIEWERS, SECRET, SIGNED_IN, SITE, type Table } from "../support/world";

const OWN = `${SITE}/submissions`;
const LIST = `${MANAGE}/submissions`;
const EDITORS = ["author", ...LEADERS];
const READERS = [...EDITORS, ...REVIEWERS];

const fresh =
  (fields = {}) =>
  async ({ underReview }) => ({ number: (await underReview(fields)).number });

async function figure({ conferenceId, submissionId }) {
  const fileId = await storeFile(db(), conferenceId, {
    name: "a.png",
    mediaType: "image/png",
    content: new Uint8Array(1),
  });
  await db().submissionFile.create({
    data: { fileId, submissionId, purpose: "figure", isCurrent: true, wasSentIn: true },
  });
  return { file: fileId };
}

async function versioned({ underReview }) {
  const versions = { create: { number: 1, stage: "submitted", content: { title: SECRET }, savedBy: "" } };
  return { number: (await underReview({ versions })).number, version: 1 };
}

async function edited({ underReview }) {
  const pendingEdit = { create: { content: { title: SECRET }, isFinal: false, savedBy: "" } };
  return { number: (await underReview({ pendingEdit })).number, sentAt: "" };
}

async function question({ conferenceId }) {
  const form = { type: "consent", label: "May we record?", audience: "team" };
  return { id: (await db().question.create({ data: { ...form, conferenceId, position: 0 } })).id, form };
}

export default {
  [`PAGE ${SITE}/submit`]: SIGNED_IN,
  [`PAGE ${OWN}/[number]`]: EDITORS,
  [`PAGE ${OWN}/[number]/edit`]: EDITORS,
  [`PAGE ${OWN}/[number]/versions/[version]`]: [READERS, versioned],
  [`GET ${OWN}/files/[file]`]: [READERS, figure],
  [`ACTION ${OWN}#keepTyping`]: [
    EDITORS,
    ({ number }) => ({ input: { number, content: {}, revision: 0, writer: "tab" } }),
  ],
  [`ACTION ${OWN}#save`]: [EDITORS, () => ({ input: {} })],
  [`ACTION ${OWN}#upload`]: EDITORS,
  [`ACTION ${OWN}#importFile`]: EDITORS,
  [`ACTION ${OWN}#bookPages`]: [SIGNED_IN, () => ({ content: 0 })],
  [`ACTION ${OWN}#withdraw`]: [EDITORS, fresh()],
  [`ACTION ${OWN}#reinstate`]: [EDITORS, fresh({ state: "withdrawn" })],
  [`ACTION ${OWN}#confirmAttendance`]: [EDITORS, fresh({ decision: "accepted", releasedDecision: "accepted" })],
  [`ACTION ${OWN}#discard`]: EDITORS,
  [`ACTION ${OWN}#acceptEdit`]: [LEADERS, edited],
  [`ACTION ${OWN}#refuseEdit`]: [EDITORS, edited],
  [`ACTION ${OWN}#deleteDraft`]: [["author"], fresh({ state: "draft", reviews: undefined })],
  [`PAGE ${LIST}`]: LEADERS,
  [`PAGE ${LIST}/duplicates`]: LEADERS,
  [`PAGE ${LIST}/form`]: LEADERS,
  [`GET ${LIST}/files.zip`]: LEADERS,
  [`ACTION ${LIST}#switchCall`]: [ORGANIZERS, () => ({ open: true })],
  [`ACTION ${LIST}#changeMany`]: [LEADERS, () => ({ query: "" })],
  [`ACTION ${LIST}#extend`]: LEADERS,
  [`ACTION ${LIST}#saveRules`]: LEADERS,
  [`ACTION ${LIST}#writeQuestion`]: [LEADERS, question],
  [`ACTION ${LIST}#raiseQuestion`]: [LEADERS, question],
  [`ACTION ${LIST}#deleteQuestion`]: [LEADERS, question],
} satisfies Table;
