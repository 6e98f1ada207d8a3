import path from "node:path";
import { stage } from "../support/install.mjs";
import { openProject, repository } from "../support/project.mjs";

/** A copy of an example, as a user would make it: the packed package takes the place of the link. */
export function copyExample(name) {
  const folder = path.resolve(`../example-${name}`);
  const source = openProject(path.join(repository, "examples", name));
  stage(source.root, folder);
  return { source, project: openProject(folder) };
}
