// A doc comment does nothing where the file is not expanded, and the other forms throw.
import { type Diagnostic, toDiagnostics } from "../expand/diagnostics/report.ts";
import type { Module } from "../model/modules/module.ts";
import { surveyOf } from "../model/requests/survey.ts";

/** The attributes that keep a field out of what is printed or sent. */
const HIDES = /@skip\b|\b(redact|skip|skipSerializing)\b(?=\s*[:=,)])/;

/** Whether a class in the file derives, and nothing in it would throw if it ran unexpanded. */
export function failsSilently(module: Module): boolean {
  const { requests } = surveyOf(module);
  return (
    requests.every(({ spelling }) => spelling === "doc") &&
    requests.some(({ site }) => site.node.type === "ClassDeclaration")
  );
}

/** For a file that `failsSilently`: a warning at each class that would then show a hidden field. */
export function secretsAtRisk(module: Module): Diagnostic[] {
  const problems = surveyOf(module)
    .requests.filter(
      ({ site }) => site.node.type === "ClassDeclaration" && HIDES.test(module.text(site.node)),
    )
    .map(({ span }) => ({
      severity: "warning" as const,
      span,
      message:
        "this class hides a field, which would be shown, with no error, under a tool that does not expand the doc comment",
      help: "ask with `@derive(...)` or a call of `derive`, which throw if they run unexpanded",
    }));
  return toDiagnostics(problems, module.source.path);
}
