// Puts a run's tables and chart into docs/performance.md, between its markers.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { BENCH } from "./compile.mjs";
import { ratio } from "./format.mjs";

const DOCS = `${BENCH}/../docs`;

function chart(bars) {
  const [left, width, step] = [270, 420, 26];
  const top = 10 ** Math.ceil(Math.log10(Math.max(...bars.map(({ value }) => value))));
  const xOf = (value) => Math.round(left + (width * Math.log10(value)) / Math.log10(top));
  const bottom = 40 + bars.length * step;
  const ticks = [1, 10, 100, 1000]
    .filter((tick) => tick <= top)
    .map(
      (tick) =>
        `<path d="M${xOf(tick)} 34V${bottom}" stroke="#d0d7de"/><text x="${xOf(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`,
    );
  const rows = bars.map(({ label, value }, index) => {
    const [y, from, to] = [
      40 + index * step,
      Math.min(left, xOf(value)),
      Math.max(left, xOf(value)),
    ];
    return `<text x="${left - 30}" y="${y + 14}" text-anchor="end">${label}</text><rect x="${from}" y="${y + 1}" width="${to - from}" height="18" fill="#2f6feb"/><text x="${to + 6}" y="${y + 14}">${ratio(value)}</text>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="760" height="${bottom + 28}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    '<text x="12" y="22" font-weight="bold">Speed of derived code against libraries, on a nested order (log scale)</text>',
    ...ticks,
    ...rows,
    "</svg>\n",
  ].join("\n");
}

export function writeReport(results) {
  const machine = {
    text: `Measured on ${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}.`,
  };
  let page = fs.readFileSync(`${DOCS}/performance.md`, "utf8");
  for (const [name, { text, bars }] of [...results, ["machine", machine]]) {
    page = page.replace(
      new RegExp(`(<!-- ${name} -->)[^]*?(<!-- /${name} -->)`),
      (_, open, close) => `${open}\n\n${text}\n\n${close}`,
    );
    if (bars && !name.includes(":")) fs.writeFileSync(`${DOCS}/performance.svg`, chart(bars));
  }
  fs.writeFileSync(`${DOCS}/performance.md`, page);
  execSync("npx prettier --write --log-level warn docs/performance.md", {
    cwd: `${BENCH}/..`,
    stdio: "inherit",
  });
}
