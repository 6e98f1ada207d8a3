#!/usr/bin/env node
import { createInterface } from "node:readline/promises";
import { run } from "./run.ts";

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const { env } = process;
const envName = env.BABEL_ENV || env.NODE_ENV || "development";
// Some presets, such as babel-preset-react-app, refuse to load without it.
env.NODE_ENV ||= "development";

const hasColor = (stream: NodeJS.WriteStream): boolean =>
  env.FORCE_COLOR
    ? !/^(0|false)$/.test(env.FORCE_COLOR)
    : Boolean(stream.isTTY) && stream.hasColors();

async function confirm(question: string): Promise<boolean> {
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await lines.question(`${question} [y/N] `).catch(() => "");
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}

void run(process.argv.slice(2), {
  cwd: process.cwd(),
  envName,
  print: (text) => process.stdout.write(`${text}\n`),
  warn: (text) => process.stderr.write(`${text}\n`),
  confirm: process.stdin.isTTY && process.stdout.isTTY ? confirm : undefined,
  color: { print: hasColor(process.stdout), warn: hasColor(process.stderr) },
}).then((status) => {
  process.exitCode = status;
});
