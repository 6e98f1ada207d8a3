// When a file is read again, with TypeScript's checker answering for what the reader gave up on.
import type { Reader } from "../model/reader.ts";
import { targetsOf } from "../model/requests/targets.ts";
import type { Problems } from "../syntax/diagnostics.ts";
import { createReader } from "./reader.ts";
import type { Setting } from "./registry.ts";
import { TooLarge } from "../model/types/factory.ts";

/** The search for what the reader gave up on also goes where no derive does, as into a skipped field. */
function widen(reader: Reader): boolean {
  reader.types.size = 0;
  try {
    return search(reader);
  } catch (error) {
    if (error instanceof TooLarge) return false;
    throw error;
  }
}

function search(reader: Reader): boolean {
  const module = reader.project.current;
  const inputs = targetsOf(module).flatMap((target) => {
    const { byType, subject } = target.requests[0]!;
    const input = reader.input(target)?.input;
    return input
      ? [{ input, subject: byType && module.isTypeScript ? { node: subject!, module } : undefined }]
      : [];
  });
  return reader.handover.widen(inputs);
}

/**
 * Says whether the file must be expanded again. With no error, an unreadable type is taken by its
 * value at run time, which is right unless attributes may have been lost with it.
 */
export function consultChecker(reader: Reader, setting: Setting): boolean {
  const { problems, project, handover } = reader;
  const isNeeded = problems.errorCount > 0 || handover.hasAttributes;
  if (!isNeeded || !handover.hasGivenUp || reader.options.isolated || !widen(reader)) return false;
  // An answer may lead to declarations that the reader has not met, and gives up on in turn.
  while (widen(createReader(project.current, setting, handover).reader));
  return true;
}

/** Adds what to install to the errors that the checker might have prevented. */
export function adviseChecker({ handover }: Reader, problems: Problems): void {
  const reasons = [...handover.reasons].filter((reason) => !reason.includes("did you mean"));
  for (const problem of handover.unavailable ? problems.all : []) {
    if (
      problem.severity === "error" &&
      reasons.some((reason) => `${problem.message}${problem.note}`.includes(reason))
    )
      problem.note = [problem.note, handover.unavailable].filter(Boolean).join("\n");
  }
}
