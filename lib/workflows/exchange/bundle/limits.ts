/** A bundle is one string in memory, and Node's longest has 512 MB. */
export const MAX_BUNDLE_MEGABYTES = 500;
/** Files grow by a third as base64. */
export const MAX_BUNDLED_FILES_MEGABYTES = 300;
export const MAX_NESTING = 64;

/** The place of the quote that ends the string which starts at `from`. */
function endOfString(json: string, from: number): number {
  for (let at = json.indexOf('"', from + 1); at >= 0; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return json.length;
}

/** Looks at the brackets only, so that a hostile file is refused before anything is built from it. */
export function nestsTooDeep(json: string): boolean {
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    if (json[at] === '"') at = endOfString(json, at);
    else if (json[at] === "[" || json[at] === "{") depth++;
    else if (json[at] === "]" || json[at] === "}") depth--;
    if (depth > MAX_NESTING) return true;
  }
  return false;
}
