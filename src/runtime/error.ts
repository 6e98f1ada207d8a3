// What the code that `Error` writes calls.

/** The message that the constructor gave, and the one that was last made from the format. */
type Messages = readonly [given: string, made: string];

/** Not a `WeakMap`, so that a copy of the error has it too. */
const MESSAGES = /* @__PURE__ */ Symbol.for("derive.macro messages");

function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: false,
    configurable: true,
  });
}

/** On the prototype, as the built-in errors have it. A getter of the class's own is left alone. */
export function nameError({ prototype }: { prototype: object }, name: string): string {
  if (!Object.getOwnPropertyDescriptor(prototype, "name")) defineHidden(prototype, "name", name);
  return name;
}

const headerOf = (error: Error): string => Error.prototype.toString.call(error);

/** The stack without its header, which V8 and Hermes write and other engines do not. */
function framesOf(error: Error): string {
  const [stack, header] = [error.stack ?? "", headerOf(error)];
  if (`${stack}\n`.startsWith(`${header}\n`)) return stack.slice(header.length);
  const start = stack.indexOf("\n    at ");
  return start >= 0 ? stack.slice(start) : stack && `\n${stack}`;
}

/**
 * Sets the message, the cause and the start of the stack. `constructed` is the class whose constructor
 * is ending, or `undefined` for an instance that a derive has made. A message set by hand is kept.
 */
export function describeError(
  error: Error & { [MESSAGES]?: Messages },
  type: object,
  constructed: object | undefined,
  format: (() => string) | undefined,
  cause?: unknown,
): void {
  const messages = error[MESSAGES];
  const isOurs = messages
    ? messages[1] === error.message
    : constructed !== undefined || !error.message;
  const given = messages ? messages[0] : error.message;
  // A superclass's constructor is ending, and the subclass's fields are yet to be set.
  if (constructed && constructed !== type) {
    if (isOurs) defineHidden(error, MESSAGES, [given, error.message]);
    return;
  }
  const frames = framesOf(error);
  if (format && isOurs) {
    // For `{message}` in the format.
    defineHidden(error, "message", given);
    defineHidden(error, "message", format());
    defineHidden(error, MESSAGES, [given, error.message]);
  }
  if (cause !== undefined) defineHidden(error, "cause", cause);
  error.stack = headerOf(error) + frames;
}
