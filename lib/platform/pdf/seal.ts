import { createHash } from "node:crypto";

/**
 * Typst compares a source with its last version from both ends, and crashes if they differ only within a character of
 * several bytes. With this last line, two different sources always differ at their very end, in ASCII.
 */
export function sealed(source: string): string {
  return `${source}\n// ${createHash("sha256").update(source).digest("hex")}`;
}
