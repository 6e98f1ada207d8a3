import derive from "derive.macro";

class Page<T> { items: T[] = []; }
const Names = derive<Page<string>>(["Debug"]);
