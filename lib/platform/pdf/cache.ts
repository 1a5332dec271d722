import { createHash } from "node:crypto";
import type { TypstProject } from "./source";
import { type CompileOptions, type Pdf, typeset } from "./typeset";

const KEPT = 24;
const PATIENCE_MS = 60_000;
const recent = new Map<string, Promise<Pdf>>();

/** For what anyone may ask for: many requests for the same source cost one run. */
export function typesetOnce(project: TypstProject, options: CompileOptions = {}): Promise<Pdf> {
  const hash = createHash("sha256").update(JSON.stringify(options));
  for (const [name, file] of Object.entries(project)) hash.update(`${name} ${file.length} `).update(file);
  const key = hash.digest("hex");
  const pdf = recent.get(key) ?? typeset(project, { ...options, timeoutMs: PATIENCE_MS });
  pdf.catch(() => recent.delete(key));
  recent.delete(key);
  recent.set(key, pdf);
  for (const old of [...recent.keys()].slice(0, -KEPT)) recent.delete(old);
  return pdf;
}
