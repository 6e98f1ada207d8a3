// `node --import derive.macro/register app.ts`
import module from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { hookRequire } from "./register/commonjs.ts";
import { Compiler } from "./register/compiler.ts";
import { createHooks, type HookData } from "./register/hooks.ts";
import { loadTsx } from "./register/tsx.ts";

/** `node --watch` learns of the files that a program loads by messages like this one. */
function tellWatcher(files: string[]): void {
  if (process.env.WATCH_REPORT_DEPENDENCIES && process.connected)
    process.send!({ "watch:require": files });
}

function hookImport(compiler: Compiler): void {
  // Node 22.15 and later. tsx uses them from 22.22, and they run before any of the older kind.
  const { registerHooks } = module as { registerHooks?(hooks: object): void };
  if (registerHooks && compiler.tsx?.hasSyncHooks) return registerHooks(createHooks(compiler));
  const { port1, port2 } = new MessageChannel();
  port1.on("message", tellWatcher).unref();
  // A program may end, or fail to compile, before the messages are delivered.
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(port1));) tellWatcher(next.message as string[]);
  });
  const data: HookData = { tsx: compiler.tsx, port: port2 };
  module.register(pathToFileURL(require.resolve("./register/hooks")), {
    data,
    transferList: [port2],
  });
}

const compiler = new Compiler(loadTsx(), tellWatcher);
process.setSourceMapsEnabled(true);
hookRequire(compiler);
hookImport(compiler);
