import { extractText } from "unpdf";

/** Each page's text, with line breaks as spaces. */
export async function pdfPages(content: Uint8Array) {
  const { text } = await extractText(new Uint8Array(content));
  return text.map((page) =>
    page
      .normalize("NFKC")
      .replace(/\u00ad\s*/g, "")
      .replace(/\s+/g, " "),
  );
}

export const pdfText = async (content: Uint8Array) => (await pdfPages(content)).join("\n");

/** Only letters and digits, for comparing across hyphenation and line breaks. */
export const squeezed = (text: string) => text.normalize("NFKC").replace(/[^\p{L}\p{N}]/gu, "");
