import { existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./steps.js";

/**
 * Next's build imports the packages that it leaves out through symbolic links, named like `pg-587764f78a6c7a9c`, and
 * `npm pack` drops links. With their own names, they are found wherever Plenum is installed.
 * @returns {boolean} whether every link could be replaced
 */
export function nameExternalsPlainly() {
  const [links, server] = [join(root, ".next", "node_modules"), join(root, ".next", "server")];
  if (!existsSync(links)) return true;
  const names = readdirSync(links)
    .flatMap((name) => (name.startsWith("@") ? readdirSync(join(links, name)).map((own) => `${name}/${own}`) : name))
    .map((hashed) => ({ hashed, plain: hashed.replace(/-[\da-f]{16}$/, "") }));
  const nested = names.find(
    ({ hashed, plain }) => realpathSync(join(links, hashed)) !== realpathSync(join(root, "node_modules", plain)),
  );
  if (nested) {
    console.error(`The build needs a second version of ${nested.plain}; make the versions agree.`);
    return false;
  }
  for (const file of readdirSync(server, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".js"),
  )) {
    const before = readFileSync(join(server, file), "utf8");
    const after = names.reduce((text, { hashed, plain }) => text.replaceAll(hashed, plain), before);
    if (after !== before) writeFileSync(join(server, file), after);
  }
  rmSync(links, { recursive: true });
  return true;
}
