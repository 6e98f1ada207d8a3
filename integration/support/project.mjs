// Small projects on disk, and the commands that tests run in them.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const repository = process.env.DERIVE_REPOSITORY;

const suite = process.cwd();
const PATH = `${path.join(suite, "node_modules", ".bin")}${path.delimiter}${process.env.PATH}`;

/** A new folder inside the suite, so that it sees the suite's packages. `files` maps names to text. */
export function createProject(files = {}) {
  const root = fs.mkdtempSync(path.join(suite, "project-"));
  const project = openProject(root);
  project.write({ "package.json": { private: true }, ...files });
  return project;
}

export function openProject(root) {
  const pathOf = (name) => path.join(root, name);
  return {
    root,
    path: pathOf,
    read: (name) => fs.readFileSync(pathOf(name), "utf8"),
    /** An object is written as JSON. */
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(pathOf(name)), { recursive: true });
        const isText = typeof content === "string" || Buffer.isBuffer(content);
        fs.writeFileSync(pathOf(name), isText ? content : JSON.stringify(content, null, 2));
      }
    },
    /** Starts a shell command that keeps running. */
    start: (command, env) => start(command, root, env),
    /** Runs a shell command, and gives `{ status, stdout, output }` however it ends. */
    attempt: (command, env) => start(command, root, env).ended,
    /** Runs a shell command that must succeed, and gives its standard output. */
    async run(command, env) {
      const { status, stdout, output } = await start(command, root, env).ended;
      if (status !== 0) throw new Error(`\`${command}\` ended with ${status}:\n${output}`);
      return stdout;
    },
  };
}

const running = new Set();
process.on("exit", () => running.forEach((kill) => kill()));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

function start(command, cwd, env = {}) {
  // A child that inherits this variable takes itself for a test file, and changes its output.
  const { NODE_TEST_CONTEXT: _, ...inherited } = process.env;
  const child = spawn(command, {
    cwd,
    env: { ...inherited, PATH, ...env },
    shell: true,
    // In a process group of its own, so that stopping it stops what it started.
    detached: true,
  });
  const kill = () => {
    try {
      if (running.has(kill)) process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  running.add(kill);
  let [stdout, output] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (text) => ((stdout += text), (output += text)));
  child.stderr.setEncoding("utf8").on("data", (text) => (output += text));
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      running.delete(kill);
      resolve({ status, stdout, output });
    });
  });
  return { ended, output: () => output, stop: () => (kill(), ended) };
}

/** Calls `check` until it stops throwing, and gives its result. After 90 seconds its error stands. */
export async function eventually(check) {
  const deadline = Date.now() + 90_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
