import { Refusal } from "@/lib/core/errors/refusal";

function markedEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : "utf-8";
}

/** A user's text file, in UTF-8 or UTF-16, with or without a byte-order mark. Other code pages are not guessed at. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf("\ufffd")).split("\n").length;
    throw new Refusal("invalid", { key: "errors.encoding", values: { line } });
  }
}
