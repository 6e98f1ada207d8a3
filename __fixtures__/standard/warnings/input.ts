import derive from "derive.macro";

class Id { #value = 1; }

@derive("PartialEq")
export class Row { id = new Id(); }
