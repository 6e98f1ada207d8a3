import derive from "derive.macro";
import FieldList from "./field-list.derive.js";

@derive("Debug", FieldList)
export class Row {
  cells: string[] = [];
}

interface Column {
  title: string;
}
export const Columns = derive<Column>(["Clone", FieldList]);
