import { type Logger, pino } from "pino";
import { settings } from "./settings";

let logger: Logger | undefined;

const withoutSecrets = (text: string): string =>
  text.replace(/(:\/\/[^\s:/@]*:)[^\s@]+@/g, "$1…@").replace(/\b(token=|[sr]k_(?:live|test)_|whsec_)[\w-]+/g, "$1…");

/** Libraries hang their connections and settings on their errors, so only these parts are logged. */
export function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: withoutSecrets(String(error)) };
  return {
    type: error.name,
    code: "code" in error ? String(error.code) : undefined,
    message: withoutSecrets(error.message),
    stack: withoutSecrets(error.stack ?? ""),
    cause: error.cause instanceof Error ? withoutSecrets(error.cause.message) : undefined,
  };
}

/** JSON lines on standard error, so that a command's own output stays clean. */
export function log(): Logger {
  logger ??= pino({ level: settings().PLENUM_LOG, serializers: { err: describeError } }, process.stderr);
  return logger;
}
