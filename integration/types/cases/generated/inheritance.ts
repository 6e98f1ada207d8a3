// A subclass derives what its parent does, though the types of its members are not subtypes.
import { typeOf } from "../expect.js";

/** @derive Clone, Copy, Ord, Default, Serialize, Deserialize, FieldAccess, Builder, Kind */
export class Animal {
  name = "";
}

/** @derive Clone, Copy, Ord, Default, Serialize, Deserialize, FieldAccess, Builder, Kind */
export class Dog extends Animal {
  tricks: string[] = [];
}

const dog = Dog.builder().name("Rex").tricks([]).build();
typeOf(dog.copy({ tricks: ["sit"] }).clone()).is<Dog>();
typeOf(Dog.fromJSON({})).is<Dog>();
typeOf(Dog.fieldNames()).is<("name" | "tricks")[]>();
typeOf(dog.toArray()).is<[string, string[]]>();
typeOf(dog.getField("tricks")).is<string[]>();
[dog].sort(Dog.compare);
export const animal: Animal = dog;
// @ts-expect-error: an Animal is no Dog
Dog.compare(dog, new Animal());
// @ts-expect-error: no such field
dog.getField("age");
