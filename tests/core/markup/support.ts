import { documentHtml } from "@/lib/core/markup/html";
import { parseDocument } from "@/lib/core/markup/parse";
import { documentTypst } from "@/lib/core/markup/typst";
import { bookProject } from "@/lib/features/proceedings/internal/book/project";
import { DEFAULT_SETTINGS } from "@/lib/features/proceedings/schema/settings";
import { compilePdf } from "@/lib/platform/pdf/compile";
import { pdfText } from "../../support/pdf";

export const tex = String.raw;

export const htmlOf = (source, options = {}) => documentHtml(parseDocument(source, options));

/** What a reader sees on the page, without KaTeX's hidden copy of each formula. */
export const pageText = (source, options = {}) =>
  htmlOf(source, options)
    .replace(/<math[\s\S]*?<\/math>/g, "")
    .replace(/<[^>]*>/g, "")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/&lt;/g, "<")
    .replace(/&gt;/g, ">")
    .replace(/&quot;/g, '"')
    .replace(/\u00a0/g, " ");

const conference = { name: "Test", locale: "en", accent: "#1f5673", startDate: "2099-04-14", endDate: "2099-04-16" };

export const pdfOf = (source, options = {}) =>
  compilePdf(
    bookProject({ conference, settings: DEFAULT_SETTINGS }, `#${documentTypst(parseDocument(source, options))}`),
  ).content;

export const paperText = (source, options = {}) => pdfText(pdfOf(source, options));

/** Every node of a type, anywhere in the document. */
export function nodesOf(type, source, options = {}) {
  const walk = (node) =>
    typeof node === "object" && node
      ? [...(node.type === type ? [node] : []), ...Object.values(node).flatMap(walk)]
      : [];
  return walk(parseDocument(source, options));
}
