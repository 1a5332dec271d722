import { type Logger, pino } from "pino";
import { settings } from "./settings";

let logger: Logger | undefined;

/** JSON lines on standard error, so that a command's own output stays clean. */
export function log(): Logger {
  logger ??= pino({ level: settings().PLENUM_LOG }, process.stderr);
  return logger;
}
