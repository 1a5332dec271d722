// Every address that can be read. They come from the routes and the API's endpoints, so a new one is covered unasked.

import { EXPORT_NAMES } from "@/lib/features/registration/queries/exports";
import { ENDPOINTS } from "@/lib/interfaces/api/endpoints/all";
import { db } from "@/lib/platform/db/client";
import { TABLE_NAMES } from "@/lib/workflows/exchange/sheets/export";
import type { EntryPoint } from "../../access/support/entry-points";
import { findEntryPoints } from "../../access/support/entry-points";

const NOTHING = "00000000-0000-7000-8000-000000000000";

/** What goes in place of each parameter. One that is not named here fails the test. */
async function valuesFor({ conference }) {
  const people = await db().person.findMany({
    where: { conferenceId: conference.id, familyName: { in: ["Rahman", "Rossi"] } },
    orderBy: { familyName: "asc" },
  });
  const files = await db().submissionFile.findMany({
    where: { submission: { conferenceId: conference.id } },
    orderBy: { fileId: "asc" },
  });
  const fileIds = [NOTHING, ...files.map(({ fileId }) => fileId)];
  return {
    slug: [conference.slug],
    // The submission that holds the secret.
    number: [1],
    version: [1, 2],
    person: people.map(({ id }) => id),
    ref: [people[0].ref],
    file: fileIds,
    id: fileIds,

    template: ["reviews.mails.assignedMany", "reviews.mails.decision"],
    step: ["launch"],
    nextauth: ["session"],
    ...Object.fromEntries(
      ["code", "page", "registration", "group", "document", "edition"].map((name) => [name, [NOTHING]]),
    ),
  };
}

/** Filters and orders can tell what a plain list does not. */
function queriesFor(path: string, { person }) {
  const table = [
    [/\/merge$/, [`with=${person[1]}`]],
    [/\[table\]$/, ["format=csv"]],
    [/manage\/reviews$/, ["", "sort=mean", "sort=-mean"]],
    [/manage\/(people|mail)$/, ["", "q=Extern", "q=Secret", "q=Rahman"]],
    [/mail\/write$/, ["to=lateReviewers"]],
  ];
  return table.find(([pattern]) => pattern.test(path))?.[1] ?? [""];
}

function valuesAt(path: string, values) {
  // Another submission's page shows loads and calibrated scores, which a secret could move.
  if (/reviews\/.number.$/.test(path)) return { ...values, number: [1, 2] };
  return { ...values, table: path.includes("/registrations/") ? EXPORT_NAMES : TABLE_NAMES };
}

/** Where reviewing shows. The other addresses can leak only by accident. */
const NEAR_REVIEWING =
  /review|submission|mail|people|team|log\b|manage\/(export|tables|programme)|home|download|manage$|^\/api\/v1/;

function fill(path: string, values) {
  const [whole, name] = /[[{](?:\.\.\.)?(\w+)[\]}]/.exec(path) ?? [];
  if (!whole) return [path];
  if (!values[name]) throw new Error(`${path} needs values for "${name}"`);
  return values[name].flatMap((value) => fill(path.replace(whole, value), values));
}

let entryPoints: EntryPoint[];

export async function listAddresses(world, everything: boolean) {
  const values = await valuesFor(world);
  entryPoints ??= findEntryPoints().filter(
    ({ method, path }) => ["PAGE", "GET"].includes(method) && !path.startsWith("/api/v1"),
  );
  const endpoints = ENDPOINTS.filter(({ method }) => method === "GET").map(({ path }) => ({
    method: "API",
    path: `/api/v1${path}`,
  }));
  const wanted = [...entryPoints, ...endpoints].filter(({ path }) => everything || NEAR_REVIEWING.test(path));
  return wanted.flatMap(({ method, path }) =>
    queriesFor(path, values)
      .flatMap((query) => fill(path, valuesAt(path, values)).map((address) => `${address}?${query}`))
      .map((address, at) => ({ name: `${method} ${path} ${at + 1}`, method, address })),
  );
}
