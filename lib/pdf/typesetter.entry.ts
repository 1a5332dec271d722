import { compilePdf } from "./compile";
import type { TypstProject } from "./source";
import type { TypesetterReply } from "./typeset";

process.on("message", (project: TypstProject) => {
  let reply: TypesetterReply;
  try {
    reply = { pdf: compilePdf(project) };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  process.send?.(reply);
});
process.on("disconnect", () => process.exit(0));
