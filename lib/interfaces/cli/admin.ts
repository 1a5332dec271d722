import type { Command } from "commander";
import { addAdmin } from "@/lib/features/accounts/commands/admins";
import { SYSTEM } from "@/lib/platform/access/actor";
import { withDatabase } from "./context";

export function registerAdmin(program: Command): void {
  program
    .command("admin")
    .description("manage administrators")
    .command("add <email>")
    .description("make an administrator, and print a one-time sign-in link, whose use turns off their second factor")
    .action(async (email: string, _options: object, command: Command) => {
      console.log(await withDatabase(command, () => addAdmin(SYSTEM, { email })));
    });
}
