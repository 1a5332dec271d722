import { compilePdf } from "./compile";
import type { TypesetterReply, TypesetterRequest } from "./typeset";

process.on("message", ({ project, ...options }: TypesetterRequest) => {
  let reply: TypesetterReply;
  try {
    reply = { pdf: compilePdf(project, options) };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  process.send?.(reply);
});
process.on("disconnect", () => process.exit(0));
