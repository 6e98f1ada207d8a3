import derive from "derive.macro";

class Row { id = 1; }
derive(Row, ["Debug"], { fields: { ib: { skip: true } } });
