import "@/lib/workflows/listeners";
import type { Command } from "commander";
import { Refusal } from "@/lib/core/errors/refusal";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { withInstallation } from "@/lib/platform/runtime/installation";

export function withDatabase<T>(command: Command, work: () => Promise<T>): Promise<T> {
  return withInstallation({ data: command.optsWithGlobals<{ data?: string }>().data }, work);
}

export function withConference<T>(command: Command, slug: string, work: (scope: Scope) => Promise<T>): Promise<T> {
  return withDatabase(command, async () => {
    const scope = await enterConference(SYSTEM, slug).catch((error: unknown) => {
      throw error instanceof Refusal ? new Error(`there is no conference "${slug}"`) : error;
    });
    return work(scope);
  });
}
