import { describeIssue, type Issue } from "../serde/errors.ts";

/** A value in memory is not what its type describes. */
export class ValidationError extends Error {
  override name = "ValidationError";
  /** Every fault, up to 100, with paths in field names. */
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    super(issues.map(describeIssue).join("\n"));
    this.issues = issues;
  }
}
