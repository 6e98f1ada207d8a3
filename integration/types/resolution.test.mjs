import { test } from "node:test";
import { createProject } from "../support/project.mjs";

test("every entry point has the right types under every resolution", async () => {
  await createProject().run(
    `attw "${process.env.DERIVE_TARBALL}" --no-definitely-typed --format ascii`,
  );
});
