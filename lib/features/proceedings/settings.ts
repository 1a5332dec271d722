import { text } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { refuseIfStale } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { type AuditAction, record } from "@/lib/platform/audit/record";
import { type BookSettings, db, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { replacePicture } from "./pictures";
import { mayChangeBook, mayEditBook } from "./policy";
import { imprintInput, type Licence, layoutInput, versioned } from "./schema";

export type Settings = Omit<BookSettings, "conferenceId" | "licence"> & { licence: Licence };

export const DEFAULT_SETTINGS: Settings = {
  size: "cm17x24",
  design: "classic",
  order: "author",
  papers: "none",
  printAddresses: false,
  pageLimit: 3,
  parts: [],
  omitted: ["keywords", "participants"],
  subtitle: "",
  publisher: "",
  isbn: "",
  licence: "authors",
  imprintNote: "",
  doiPrefix: "",
  depositorName: "",
  depositorEmail: null,
  coverId: null,
  mapId: null,
  version: 1,
};

/** For a caller that passes on only what its actor may see. */
export async function readSettings(conferenceId: string, tx: Tx = db()): Promise<Settings> {
  const row = await tx.bookSettings.findUnique({ where: { conferenceId }, omit: { conferenceId: true } });
  return (row as Settings | null) ?? DEFAULT_SETTINGS;
}

export async function getBookSettings(scope: Scope): Promise<Settings> {
  demand(mayEditBook(scope));
  return readSettings(scope.conference.id);
}

/** `work` returns the settings that change, if any do. */
export function editBook(
  scope: Scope,
  action: AuditAction,
  work: (tx: Tx, settings: Settings) => Promise<Partial<Settings>>,
): Promise<void> {
  demand(mayChangeBook(scope));
  const conferenceId = scope.conference.id;
  return transact(async (tx) => {
    await takeTurn(tx, `book ${conferenceId}`);
    await tx.bookSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
    const data = await work(tx, await readSettings(conferenceId, tx));
    await tx.bookSettings.update({ where: { conferenceId }, data });
    await record(tx, scope, action);
  });
}

function nextVersion(settings: Settings, input: unknown): { version: number } {
  refuseIfStale({ count: Number(parseInput(versioned, input).version === settings.version) });
  return { version: settings.version + 1 };
}

export function saveLayout(scope: Scope, input: unknown): Promise<void> {
  return editBook(scope, "proceedings.audit.layoutChanged", async (tx, settings) => ({
    ...parseInput(layoutInput, input),
    ...nextVersion(settings, input),
    coverId: await replacePicture(tx, scope.conference.id, settings.coverId, input),
  }));
}

export function saveImprint(scope: Scope, input: unknown): Promise<void> {
  return editBook(scope, "proceedings.audit.imprintChanged", async (_, settings) => ({
    ...parseInput(imprintInput, input),
    ...nextVersion(settings, input),
  }));
}

export function savePreface(scope: Scope, input: unknown): Promise<void> {
  return editBook(scope, "proceedings.audit.prefaceChanged", async (tx) => {
    const { version, preface } = parseInput(versioned.extend({ preface: text(50_000) }), input);
    const where = { id: scope.conference.id, version };
    refuseIfStale(await tx.conference.updateMany({ where, data: { preface, version: { increment: 1 } } }));
    return {};
  });
}
