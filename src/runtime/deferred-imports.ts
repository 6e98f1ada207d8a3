// A superclass's file cannot import its subclass's: whichever loads first, the subclass might be
// declared before the class that it extends. So the subclass's file hands its types over here.

const provided = new Map<string, unknown>();

export function provideType(file: string, name: string, type: unknown): void {
  provided.set(`${file}#${name}`, type);
}

export function providedType(file: string, name: string): unknown {
  const type = provided.get(`${file}#${name}`);
  if (type) return type;
  throw new Error(
    `\`${name}\` is not loaded yet: import ${file} once, anywhere in the program. ` +
      "Derived code cannot import it, as it extends a class of the file that needs it.",
  );
}
