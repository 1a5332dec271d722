/** A bundle is one string in memory, and Node's longest has 512 MB. */
export const MAX_BUNDLE_MEGABYTES = 500;
/** Files grow by a third as base64. */
export const MAX_BUNDLED_FILES_MEGABYTES = 300;
export const MAX_NESTING = 64;

const [QUOTE, BACKSLASH] = [34, 92];

/** Looks at the brackets only, so that a hostile file is refused before anything is built from it. */
export function nestsTooDeep(json: string): boolean {
  let [depth, inString] = [0, false];
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) at += code === BACKSLASH ? 1 : 0;
    else if (json[at] === "[" || json[at] === "{") depth++;
    else if (json[at] === "]" || json[at] === "}") depth--;
    if (depth > MAX_NESTING) return true;
  }
  return false;
}
