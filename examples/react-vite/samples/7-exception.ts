import derive, { error } from "derive.macro";

@derive("Error")
@error("no user {id}")
export class NotFound extends Error {
  constructor(readonly id: number) {
    super();
  }
}
