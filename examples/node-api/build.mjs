import derive from "derive.macro/esbuild";
import { build } from "esbuild";

await build({
  entryPoints: ["src/main.ts"],
  outdir: "dist",
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
  sourcemap: true,
  plugins: [derive({ dts: true })],
});
