// Typst is native code that cannot be interrupted, so it runs in child processes, which can be killed.

import { type ChildProcess, fork } from "node:child_process";
import { programPath } from "@/lib/core/package/paths";
import type { TypstProject } from "./source";

export type Pdf = {
  content: Uint8Array;
  pages: number;
  /** Characters that no font has. Each is printed as a replacement mark. */
  missingGlyphs: string[];
  /** All pages as one picture, if asked for: phones show no PDF inside a page. */
  svg?: string;
  marks?: unknown[];
};
export type CompileOptions = {
  picture?: boolean;
  /** A label; the values of the metadata that bear it come back as `marks`. */
  marks?: string;
  /** Leaves out the structure that screen readers use, which is slow to write. */
  untagged?: boolean;
};
export type TypesetterRequest = CompileOptions & { project: TypstProject };
export type TypesetterReply = { pdf: Pdf } | { error: string };

/** The source is at fault, not the machine. */
export class TypesetError extends Error {}

const MAX_AT_ONCE = 2;
const IDLE_MS = 5 * 60_000;
const idle = new Map<ChildProcess, NodeJS.Timeout>();
const waiting: (() => void)[] = [];
let busy = 0;

function takeTypesetter(flags: string[] = []): ChildProcess {
  for (const [child, retirement] of idle) {
    clearTimeout(retirement);
    idle.delete(child);
    if (child.connected) return child;
  }
  return fork(programPath("typesetter"), flags, {
    serialization: "advanced",
    execArgv: [],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
}

/** Kept warm for the next document, without keeping this process alive. */
function rest(child: ChildProcess): void {
  child.unref();
  child.channel?.unref();
  idle.set(child, setTimeout(() => child.kill(), IDLE_MS).unref());
}

/** Starts a typesetter while the caller is still gathering what to set. */
export function warmTypesetter(): void {
  if (busy === 0 && idle.size === 0) rest(takeTypesetter(["--warm-up"]));
}

/** A typesetter never gives back the memory that a long document took. */
export function dismissIdleTypesetters(): void {
  for (const [child, retirement] of idle) {
    clearTimeout(retirement);
    child.kill();
  }
  idle.clear();
}

function ask(request: TypesetterRequest, signal: AbortSignal): Promise<TypesetterReply> {
  signal.throwIfAborted();
  const child = takeTypesetter();
  child.ref();
  child.channel?.ref();
  return new Promise((resolve, reject) => {
    const abort = (): void => void child.kill("SIGKILL");
    const stopListening = (): void => {
      signal.removeEventListener("abort", abort);
      child.removeAllListeners("message").removeAllListeners("exit").removeAllListeners("error");
    };
    signal.addEventListener("abort", abort);
    child.once("error", reject);
    child.once("exit", () => {
      stopListening();
      reject(signal.aborted ? signal.reason : new TypesetError("the typesetter stopped unexpectedly"));
    });
    child.once("message", (reply: TypesetterReply) => {
      stopListening();
      rest(child);
      resolve(reply);
    });
    child.send(request);
  });
}

export async function typeset(
  project: TypstProject,
  { signal, timeoutMs = 10 * 60_000, ...options }: CompileOptions & { signal?: AbortSignal; timeoutMs?: number } = {},
): Promise<Pdf> {
  if (busy < MAX_AT_ONCE) busy++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    const timeout = AbortSignal.timeout(timeoutMs);
    const reply = await ask({ project, ...options }, signal ? AbortSignal.any([signal, timeout]) : timeout);
    if ("error" in reply) throw new TypesetError(reply.error);
    return reply.pdf;
  } finally {
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}
