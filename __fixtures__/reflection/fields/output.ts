import { unknownField as _unknownField } from "derive.macro/runtime";

class Entity {
  /** The primary key. */
  readonly id: number = 0;
}

/** A book on a shelf. */
class Book extends Entity {
  #copies = 1;
  subtitle?: string;

  lend(to: string): boolean {
    return to !== "";
  }

  /** The declaration as data, with types as source text. */
  static introspect() {
    return {
      name: "Book",
      docs: "A book on a shelf.",
      fields: [{
        name: "id",
        type: "number",
        optional: false,
        docs: "The primary key."
      }, {
        name: "copies",
        type: "number",
        optional: false,
        docs: ""
      }, {
        name: "subtitle",
        type: "string",
        optional: true,
        docs: ""
      }],
      methods: [{
        name: "lend",
        params: [{
          name: "to",
          type: "string",
          optional: false
        }],
        returns: "boolean"
      }],
      variants: []
    };
  }

  /** The number of fields, inherited ones included. */
  static fieldCount() {
    return 3;
  }

  /** The names of the fields, in declaration order. */
  static fieldNames() {
    return ["id", "copies", "subtitle"];
  }

  getField(key) {
    switch (key) {
      case "id":
      case 0:
        return this.id;
      case "copies":
      case 1:
        return this.#copies;
      case "subtitle":
      case 2:
        return this.subtitle;
    }
    throw _unknownField("Book", key, Book.fieldNames());
  }

  setField(key, value) {
    switch (key) {
      case "id":
      case 0:
        throw new TypeError("the field `id` of `Book` is readonly");
      case "copies":
      case 1:
        this.#copies = value;
        return;
      case "subtitle":
      case 2:
        this.subtitle = value;
        return;
    }
    throw _unknownField("Book", key, Book.fieldNames());
  }

  /** The values of the fields, in declaration order. */
  toArray() {
    return [this.id, this.#copies, this.subtitle];
  }
}
