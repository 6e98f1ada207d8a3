import { defineMacro, quote } from "derive.macro/toolkit";

/** `lazy(expr)` gives a function that evaluates `expr` on its first call, and keeps the result. */
export const lazy = defineMacro<<T>(value: T) => () => T>({
  name: "lazy",
  expand(call, cx) {
    const [argument, extra] = call.arguments;
    if (!argument || extra) return cx.error(extra ?? call, "`lazy` takes one expression");
    if (argument.suspends)
      return cx.error(argument, "`lazy` cannot put off an `await` or a `yield`", {
        help: "keep the promise, and await it where it is used",
      });
    if (/^(String|Numeric|Boolean|Null)Literal$/.test(argument.syntax.type))
      cx.warn(argument, "a literal gains nothing from `lazy`");
    return quote.expression`((cell) => () => (cell ??= [${argument.node}])[0])()`;
  },
});
