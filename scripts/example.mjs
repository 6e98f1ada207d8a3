// Installs what an example needs, and starts it.
import { spawnSync } from "node:child_process";

const cwd = `${import.meta.dirname}/../examples/${process.argv[2]}`;
// Without scripts, since npm would otherwise build the linked package again.
const install = "npm install --ignore-scripts --prefer-offline --loglevel=error";
const { status, error } = spawnSync(`${install} && npm start`, {
  cwd,
  shell: true,
  stdio: "inherit",
});
if (error) throw error;
process.exitCode = status ?? 1;
