import derive from "derive.macro";

@derive("Clone", "PartialEq", "Hash")
export class Tree {
  parent?: Tree;
  children: Tree[] = [];
}
