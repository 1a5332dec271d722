/** The part of a Cookie header that may sign its sender in. Empty for a visitor without an account. */
export function sessionCookies(header = ""): string {
  return header
    .split(";")
    .filter((cookie) => cookie.includes(".session"))
    .join(";");
}
