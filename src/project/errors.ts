/** A fault in how the project is set up or the command is called. Its message is all there is to show. */
export class SetupError extends Error {
  override name = "SetupError";
}

export const messageOf = (error: unknown): string =>
  String((error as Error | undefined)?.message ?? error).split("\nRequire stack:")[0]!;
