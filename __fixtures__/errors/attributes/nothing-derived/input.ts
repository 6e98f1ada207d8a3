import { skip } from "derive.macro";

class Plain { @skip a = 1; }
