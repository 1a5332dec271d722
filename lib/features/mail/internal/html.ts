import { escapeHtml } from "@/lib/core/markup/html";

// A stop at the end belongs to the sentence, and so does a bracket that the address did not open.
const WEB_ADDRESS = /(https?:\/\/(?:\([^\s<>"()]*\)|\[[^\s<>"[\]]*\]|[^\s<>"()[\]])+(?<![.,;:!?]))/;

function paragraph(text: string, accent: string): string {
  const parts = text.split(WEB_ADDRESS).map((part, index) => {
    const safe = escapeHtml(part);
    return index % 2 ? `<a href="${safe}" style="color:${accent};word-break:break-all">${safe}</a>` : safe;
  });
  return `<p style="margin:0 0 1em">${parts.join("").replaceAll("\n", "<br>")}</p>`;
}

/** The HTML part says just what the text part does, and loads nothing. */
export function mailHtml(body: string, { name, accent }: { name: string; accent: string }): string {
  return [
    '<!doctype html><html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"></head><body>',
    `<div style="max-width:36em;margin:0 auto;padding:16px;border-top:4px solid ${accent};font:16px/1.55 Georgia,serif">`,
    `<p style="margin:0 0 1.5em;font-weight:bold">${escapeHtml(name)}</p>`,
    ...body.split(/\n{2,}/).map((text) => paragraph(text, accent)),
    "</div></body></html>",
  ].join("\n");
}
