/** A longer chain of `||` nests too deeply for the tools that walk the output, so more go in a loop. */
export const MAX_INLINE_TESTS = 32;
