// `npm start`: shows a model, the code that is generated for it, and that code at work.
import fs from "node:fs";
import path from "node:path";
import { styleText } from "node:util";
import { expand, run } from "derive.macro/testing";

const locate = (name) => path.join(import.meta.dirname, name);
const read = (name) => fs.readFileSync(locate(name), "utf8");
const heading = (text) => console.log(`\n${styleText(["bold", "cyan"], `== ${text} ==`)}\n`);

heading("You write examples/tour/shop.ts");
console.log(read("shop.ts"));

heading("Babel makes this of it");
console.log(expand(read("shop.ts"), { filename: locate("shop.ts") }));

heading("examples/tour/main.ts uses it");
console.log(read("main.ts"));

heading("And prints");
run(read("main.ts"), { filename: locate("main.ts"), files: { "shop.ts": read("shop.ts") } });
