import type { Module } from "../model/modules/module.ts";
import { Project } from "../model/modules/project.ts";
import { Reader } from "../model/reader.ts";
import { surveyOf } from "../model/requests/survey.ts";
import { Registry, type Setting } from "./registry.ts";
import { Handover } from "../model/checker/handover.ts";

/** A reader for one file, with the registry that tells it which derives and attributes there are. */
export function createReader(
  module: Module,
  setting: Setting,
  handover = new Handover(new Project(module, setting.host)),
): { reader: Reader; registry: Registry } {
  const { problems } = surveyOf(module);
  const { project } = handover;
  const registry = new Registry(setting, module, problems, project.dependencies);
  const reader = new Reader({
    project,
    problems,
    handover,
    isolated: setting.options.isolated ?? false,
    derivesIn: (entries, from) => registry.derivesIn(entries, from),
    attributeOf: (origin, local, from) => registry.attributeOf(origin, local, from),
  });
  return { reader, registry };
}
