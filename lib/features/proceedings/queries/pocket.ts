import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { parseLine } from "@/lib/core/markup/parse";
import { inlinesTypst } from "@/lib/core/markup/typst";
import { listPlaces } from "@/lib/features/conferences/queries";
import { getPublicProgramme } from "@/lib/features/programme/queries/views";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { typesetOnce } from "@/lib/platform/pdf/cache";
import { TypstCode, type TypstValue, typstCall } from "@/lib/platform/pdf/source";
import { type Pdf, TypesetError } from "@/lib/platform/pdf/typeset";
import { loadEditorsDays } from "../internal/book/content";
import { overviewValues, placesValues, programmeValues } from "../internal/book/meeting";
import { bookProject, titleOf, wordsOf } from "../internal/book/project";
import { loadFiles, storedPath } from "../internal/pictures";
import { readBookSettings } from "../internal/settings";
import { mayEditBook } from "../policy";

/** An A6 booklet of the published programme. Until there is one, editors get the draft's. */
export async function getPocketProgramme(scope: Scope): Promise<FileContent> {
  const { conference } = scope;
  const [settings, places, days] = await Promise.all([
    readBookSettings(conference.id),
    listPlaces(scope),
    mayEditBook(scope).ok ? loadEditorsDays(scope) : getPublicProgramme(scope),
  ]);
  orNotFound(days[0]);
  const meeting = { conference, settings, places, days };
  const { t } = wordsOf(meeting);
  const files = await loadFiles([settings.coverId, settings.mapId]);
  const chapter = (name: "overview" | "programme" | "places", values: TypstValue[] | null): string =>
    values ? typstCall(name, { id: name, title: t(`proceedings.parts.${name}`) }, ...values) : "";
  const print = (asTyped: boolean): Promise<Pdf> => {
    const titled = (title: string): TypstValue =>
      asTyped ? title : new TypstCode(inlinesTypst(parseLine(title).children));
    const code = [
      typstCall(
        "cover",
        { ...titleOf(meeting), kind: t("proceedings.parts.programme") },
        settings.coverId && storedPath(settings.coverId),
      ),
      "#show: main-matter.with(first: 2)\n",
      chapter("overview", overviewValues(meeting, "pocket")),
      chapter(
        "programme",
        programmeValues(meeting, ({ title }) => ({ title: titled(title), isPrinted: false })),
      ),
      chapter("places", placesValues(meeting)),
    ];
    const documentTitle = `${conference.name}: ${t("proceedings.pocket")}`;
    return typesetOnce(bookProject(meeting, code.join("\n"), files, { size: "pocket", documentTitle }));
  };
  const { content } = await print(false).catch((error: unknown) =>
    error instanceof TypesetError ? print(true) : Promise.reject(error),
  );
  return { name: `${conference.slug}-pocket.pdf`, mediaType: "application/pdf", content };
}

export async function hasPocketProgramme(scope: Scope): Promise<boolean> {
  assertAllowed(mayEditBook(scope));
  return (await db().programmeItem.count({ where: { conferenceId: scope.conference.id } })) > 0;
}
