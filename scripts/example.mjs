// Installs what an example needs, and runs one of its scripts: `start`, unless another is named.
import { spawnSync } from "node:child_process";

const [name, ...script] = process.argv.slice(2);
const cwd = `${import.meta.dirname}/../examples/${name}`;
// Without scripts, since npm would otherwise build the linked package again.
const install = "npm install --ignore-scripts --prefer-offline --loglevel=error";
const command = `${install} && npm run ${script.join(" ") || "start"}`;
const { status, error } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });
if (error) throw error;
process.exitCode = status ?? 1;
