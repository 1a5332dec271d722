// Looks for lost text without the import's own readers: patterns list the words of the source.
import { strFromU8, unzipSync } from "fflate";
import { fold } from "@/lib/core/text/clean";

/** Labels are dropped by design. */
const LABELS =
  /^(extended|abstract|resumen?|resumo|keywords?|words|index|terms|palabras|claves?|references?|referencias|bibliography|bibliografia|literature|cited|acknowledge?ments?|funding|figures?|figura|table|tabla|authors?|full|title|affiliations?|e?mails?|address|corresponding|correspondence|presenting|presenter|contact)$/;

function wordText(bytes) {
  const { "word/document.xml": xml } = unzipSync(bytes, { filter: ({ name }) => name === "word/document.xml" });
  return strFromU8(xml)
    .replace(/<(mc:Fallback|w:moveFrom|m:oMath)[ >].*?<\/\1>/gs, " ")
    .replace(/<w:r[ >](?:(?!<\/w:r>).)*?<w:vanish\/>.*?<\/w:r>/gs, " ")
    .split(/<\/w:p>|<w:(?:br|cr|tab|noBreakHyphen|sym)\b[^>]*>|(?=<w:vertAlign w:val="su)/)
    .map((part) => [...part.matchAll(/<w:t(?: [^>]*)?>([^<]*)/g)].map((match) => match[1]).join(""))
    .join(" ")
    .replace(/&\w+;/g, " ");
}

/** Only prose: runs of four plain words or more, which no option, key or length is. */
function texText(bytes) {
  const source = new TextDecoder()
    .decode(bytes)
    .replace(/(?<!\\)%.*|\\begin\{comment\}[\s\S]*?\\end\{comment\}|\\iffalse\b[\s\S]*?\\fi\b/g, "");
  const body = source.split("\\begin{document}").at(-1).split("\\end{document}")[0];
  return (body.match(/(?<=\s)(?:[A-Za-z]+[,.;:]?\s+){4,}/g) ?? []).join(" ");
}

/** The words and numbers of the files that are in no field and no note. */
export function lostWords(files, { bylineSource: _, pictures: __, ...manuscript }) {
  const fields = fold(JSON.stringify(manuscript));
  // A word may be set in two styles, or be the text of two links.
  const kept = `${fields} ${fields.replace(/\\+href\{[^{}]*\}|\]\([^()]*\)/g, "")}`.replace(
    /\\+(textbf|emph|underline|textsc)\{|[^a-z\d]/g,
    "",
  );
  const text = files.map(({ path, read }) => (path.endsWith(".docx") ? wordText(read()) : texText(read()))).join(" ");
  const words = new Set(fold(text).match(/[a-z]{4,}|\d{3,}/g));
  return [...words].filter((word) => !LABELS.test(word) && !kept.includes(word));
}
