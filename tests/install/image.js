// Builds the Dockerfile without Docker: each stage is a clean Debian root, in which its steps run as written. It needs root,
// debootstrap and micromamba, which brings the version of Node that the base image names.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const run = (program, ...args) =>
  execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1 << 26 });

// The build may need this machine's way to its package registry.
const PASSED_ON = /^(npm_config_(registry|cafile)|NODE_EXTRA_CA_CERTS|https?_proxy|no_proxy)$/i;
const COPIED_IN = [
  "/etc/resolv.conf",
  "/etc/hosts",
  "/etc/ssl/certs/ca-certificates.crt",
  process.env.NODE_EXTRA_CA_CERTS,
];

function makeBase(root, image) {
  const [, major, suite] = /^node:(\d+)-(\w+)-slim$/.exec(image);
  run(
    "debootstrap",
    "--variant=minbase",
    suite,
    root,
    ...(process.env.DEBIAN_MIRROR ? [process.env.DEBIAN_MIRROR] : []),
  );
  const node = `${root}-node`;
  run("micromamba", "create", "-y", "-p", node, "-c", "conda-forge", `nodejs=${major}`);
  run("cp", "-a", `${node}/.`, join(root, "usr/local"));
  run("chroot", root, "useradd", "--uid", "1000", "--create-home", "node");
  for (const file of COPIED_IN.filter((path) => path && existsSync(path))) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    run("cp", "-L", "--remove-destination", file, join(root, file));
  }
}

/** The command that runs another inside the stage, as its user and in its folder. Its mounts end with it. */
function inside({ root, user, folder, env }, command, more = {}) {
  const all = {
    PATH: "/usr/local/bin:/usr/bin:/bin:/usr/sbin",
    HOME: user === "root" ? "/root" : `/home/${user}`,
    ...env,
    ...more,
  };
  const enter = 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec "$@"';
  const settings = Object.entries(all).map(([name, value]) => `${name}=${value}`);
  return [
    "unshare",
    "--mount",
    "sh",
    "-c",
    enter,
    root,
    "chroot",
    `--userspec=${user}:${user}`,
    root,
    "env",
    "-i",
    `--chdir=${folder}`,
    ...settings,
    ...command,
  ];
}

function copyContext(to) {
  const ignored = readFileSync(".dockerignore", "utf8").split("\n").filter(Boolean);
  const excluded = ignored.map((pattern) => `--exclude=./${pattern.replace(/^\/|\/$/g, "")}`);
  run("sh", "-c", 'to=$0; tar -c --no-wildcards-match-slash "$@" . | tar -x -C "$to"', to, ...excluded);
}

/** Returns the last stage, whose `run` makes a command line run inside it. */
export function buildImage(scratch) {
  const lines = readFileSync("Dockerfile", "utf8")
    .replaceAll("\\\n", "")
    .split("\n")
    .filter((line) => /^[A-Z]/.test(line));
  const passed = {
    npm_config_registry: run("npm", "config", "get", "registry").trim(),
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
  };
  const stages = [];
  for (const line of lines) {
    console.log(`  ${line}`);
    const [word, ...parts] = line.split(/\s+/);
    const flag = (name) => parts.find((part) => part.startsWith(`--${name}=`))?.split("=")[1];
    const stage = stages.at(-1);
    const steps = {
      FROM() {
        const [base, root] = [join(scratch, parts[0].replace(":", "-")), join(scratch, `stage-${stages.length}`)];
        if (!existsSync(base)) makeBase(base, parts[0]);
        run("cp", "-a", base, root);
        stages.push({ root, name: parts[2], user: "root", folder: "/", env: {} });
      },
      WORKDIR: () =>
        mkdirSync(join(stage.root, Object.assign(stage, { folder: parts[0] }).folder), { recursive: true }),
      COPY() {
        const [from, to] = parts.slice(-2);
        if (!flag("from")) return copyContext(join(stage.root, stage.folder, to));
        run("cp", "-a", join(stages.find(({ name }) => name === flag("from")).root, from), join(stage.root, to));
        if (flag("chown")) run("chroot", stage.root, "chown", "-R", flag("chown"), to);
      },
      RUN: () => run(...inside(stage, ["sh", "-c", line.slice(4)], passed)),
      USER: () => Object.assign(stage, { user: parts[0] }),
      ENV: () => Object.assign(stage.env, Object.fromEntries(parts.map((part) => part.split("=")))),
      HEALTHCHECK: () => Object.assign(stage, { healthCheck: JSON.parse(line.slice(line.indexOf("["))) }),
      CMD: () => Object.assign(stage, { command: JSON.parse(line.slice(4)) }),
      VOLUME() {},
      EXPOSE() {},
    };
    steps[word]();
  }
  const image = stages.at(-1);
  return { ...image, run: (command, env) => inside(image, command, env) };
}
