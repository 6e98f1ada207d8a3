import derive, { clone } from "derive.macro";

@derive("Clone")
class User {
  @clone({ shallow: true, with: (value) => value }) d = 1;
}
