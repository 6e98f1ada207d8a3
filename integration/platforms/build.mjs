import derive from "derive.macro/esbuild";
import { build } from "esbuild";

/** Bundles files of a project into its `dist` folder. */
export const bundle = (project, entryPoints, platform) =>
  build({
    absWorkingDir: project.root,
    entryPoints,
    outdir: "dist",
    bundle: true,
    platform,
    target: "es2022",
    plugins: [derive()],
  });
