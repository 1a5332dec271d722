import { compilePdf, tidyAfter, warmUp } from "./compile";
import type { TypesetterReply, TypesetterRequest } from "./typeset";

process.on("message", ({ project, ...options }: TypesetterRequest) => {
  let reply: TypesetterReply;
  try {
    reply = { pdf: compilePdf(project, options) };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  process.send?.(reply, () => tidyAfter(project));
});
process.on("disconnect", () => process.exit(0));
if (process.argv.includes("--warm-up")) warmUp();
