import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { strFromU8, strToU8, unzipSync, type Zippable, zipSync } from "fflate";
import { fontFiles } from "@/lib/platform/pdf/fonts";
import type { TypstProject } from "@/lib/platform/pdf/source";

const README = `To set this book with Typst 0.14:

    typst compile --font-path fonts --ignore-system-fonts main.typ book.pdf

main.typ holds the text, settings.typ the size and colour, and design.typ the design.
`;

export function packSource(project: TypstProject): Uint8Array {
  const entries = Object.entries({ ...project, "README.txt": README }).map(
    ([path, file]: [string, string | Uint8Array]) =>
      typeof file === "string" ? [path, strToU8(file)] : [path, [file, { level: 0 }]],
  );
  return zipSync(Object.fromEntries(entries) as Zippable, { level: 3 });
}

/** Fonts are large and the same for every edition, so they are added only for a download. */
export function withFonts(archive: Uint8Array): Uint8Array {
  const files = unzipSync(archive);
  const text = Object.entries(files).flatMap(([path, file]) => (path.endsWith(".typ") ? strFromU8(file) : []));
  for (const path of fontFiles(text.join())) {
    const folder = `fonts/${basename(join(path, "../.."))}`;
    files[`${folder}/${basename(path)}`] = readFileSync(/* turbopackIgnore: true */ path);
    files[`${folder}/LICENSE.txt`] = readFileSync(join(/* turbopackIgnore: true */ path, "../../LICENSE_FONT"));
  }
  return zipSync(files, { level: 0 });
}
