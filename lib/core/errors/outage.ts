const SIGNS =
  /\b(P1001|P1002|P1008|P1017|57P0[123]|0800[0-6]|ECONNREFUSED|ECONNRESET|EPIPE)\b|Can't reach database|Connection terminated|closed the connection|connection error|terminating connection|database system is (starting|shutting|in recovery|not yet)/i;

/** Whether an error means that the database is away. Prisma passes the driver's on in several wrappings. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return SIGNS.test(`${"code" in error ? error.code : ""} ${error.message}`);
}

export function isDiskFull(error: unknown): boolean {
  return (
    error instanceof Error &&
    /\b53100\b|ENOSPC|No space left on device/.test(`${"code" in error ? error.code : ""} ${error.message}`)
  );
}
