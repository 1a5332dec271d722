// npm run test:install [-- tarball git image]: installs the checkout elsewhere, and uses it there as an operator would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import pg from "pg";
import { buildImage } from "./image.js";

const CADIZ = resolve("../shared/data/cadiz-2019/conference.json");
const SLUG = "locational-analysis-2019";
const scratch = mkdtempSync(join(tmpdir(), "plenum-install-"));
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(PLENUM_|DATABASE_URL|SMTP_URL|npm_config_local_prefix)/.test(name),
);
const env = Object.fromEntries(inherited);
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

const pack = () => join(scratch, run(".", "npm", "pack", "--pack-destination", scratch).trim().split("\n").at(-1));

function install(folder, source) {
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
}

const WAYS = {
  tarball: (folder) => install(folder, pack()),
  git: (folder) => install(folder, `git+${pathToFileURL(resolve("."))}`),
  image: (folder) => buildImage(folder),
};

/** Runs until it says that it is up, in a group of its own, so that it can be stopped as Ctrl-C does. */
async function launch(cwd, ...command) {
  const server = spawn(command[0], command.slice(1), {
    cwd,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  let said = "";
  await new Promise((up, failed) => {
    server.stdout.on("data", (text) => {
      said += text;
      if (said.includes("Ctrl-C")) up();
    });
    closed.then(() => failed(new Error(`${command.join(" ")} ended`)));
  });
  return { url: /running at (\S+)/.exec(said)?.[1], stop: () => process.kill(-server.pid, "SIGINT") && closed };
}

/** As Compose has it: a database, a web server without jobs, and a worker. This checkout lends the database. */
async function startAsServices(image, running) {
  const database = join(scratch, "database");
  running.push(await launch(".", process.execPath, "bin/plenum.js", "worker", "--data", database));
  const [password, port] = ["database-password", "postgres-port"].map((name) =>
    readFileSync(join(database, name), "utf8").trim(),
  );
  const lent = `postgresql://plenum:${password}@127.0.0.1:${port}`;
  const client = new pg.Client(`${lent}/postgres`);
  await client.connect();
  await client.query("CREATE DATABASE plenum").finally(() => client.end());
  const settings = { DATABASE_URL: `${lent}/plenum`, PLENUM_HOST: "127.0.0.1", PORT: "0" };
  const plenum = image.run(["plenum"], settings);
  running.push(await launch(".", ...plenum, "worker"));
  running.push(await launch(".", ...image.run([...image.command, "--no-worker"], settings)));
  run(".", ...image.run(image.healthCheck, { PORT: new URL(running.at(-1).url).port }));
  return plenum;
}

const wanted = process.argv.slice(2);
for (const name of Object.keys(WAYS).filter((way) => wanted.length === 0 || wanted.includes(way))) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const image = WAYS[name](folder);
  const running = [];
  try {
    const plenum = image ? await startAsServices(image, running) : ["npx", "plenum"];
    if (!image) running.push(await launch(folder, ...plenum, "start", "--port", "0"));
    const { url } = running.at(-1);
    const home = image ? join(image.root, image.folder) : folder;
    copyFileSync(CADIZ, join(home, "cadiz.json"));
    run(folder, ...plenum, "import", "cadiz.json", "--publish");
    run(folder, ...plenum, "book", SLUG, "-o", "book.pdf");
    assert.equal(readFileSync(join(home, "book.pdf"), "latin1").slice(0, 5), "%PDF-");
    const page = await (await fetch(`${url}/c/${SLUG}/programme`)).text();
    assert.match(page, /Bilevel Location/);
    const asset = /\/_next\/static\/[^"]+\.js/.exec(page)[0];
    for (const path of [asset, "/sign-in", "/api/health", `/c/${SLUG}/abstracts/1`, `/c/${SLUG}/book.pdf`])
      assert.equal((await fetch(url + path)).status, 200, path);
    console.log(`✓ Installed as ${name}, it serves the Cádiz site and builds its book.`);
  } finally {
    for (const program of running.reverse()) await program.stop();
  }
}
rmSync(scratch, { recursive: true });
