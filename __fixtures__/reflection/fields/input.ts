import derive from "derive.macro";

class Entity {
  /** The primary key. */
  readonly id: number = 0;
}

/** A book on a shelf. */
@derive("Introspect", "FieldCount", "FieldAccess")
class Book extends Entity {
  #copies = 1;
  subtitle?: string;
  lend(to: string): boolean {
    return to !== "";
  }
}
