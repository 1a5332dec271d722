import { pictureName } from "@/lib/core/markup/notation";

const FIGURE_NAME = /(!\[(?:[^[\]]|\[[^[\]]*\])*\]\(\s*<?|\\includegraphics\*?\s*(?:\[[^\]]*\]\s*)?\{\s*)([^\s)>}]+)/g;

/** A figure is called after its file, and people call files after themselves. For blind readers, figures are numbered instead. */
export function withNumberedFigures<File extends { name: string }>(
  body: string,
  files: File[],
): { body: string; files: File[] } {
  const numbers = new Map<string, string>();
  const numbered = body.replace(FIGURE_NAME, (_, opening: string, typed: string) => {
    const name = pictureName(typed);
    numbers.set(name, numbers.get(name) ?? `figure-${numbers.size + 1}`);
    return opening + numbers.get(name);
  });
  return { body: numbered, files: files.map((file) => ({ ...file, name: numbers.get(file.name) ?? "figure" })) };
}
