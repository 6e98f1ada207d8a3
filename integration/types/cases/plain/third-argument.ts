import derive from "derive.macro";
import { typeOf } from "../expect.js";

class User {
  userId = 0;
  email?: string;
}
derive(User, ["Serialize", "Debug", "Default"], {
  serde: { renameAll: "snake_case" },
  fields: {
    userId: { serde: { rename: "id" }, skip: ["Debug"], default: 1 },
    email: { debug: { with: (email) => (typeOf(email).is<string>(), email) } },
  },
});

class Vault {
  #secret = "";
  reveal = () => this.#secret;
}
derive(Vault, ["Debug"], { fields: { secret: { debug: { redact: true } } } });

enum Door {
  Open,
  Closed,
}
export const Doors = derive(Door, ["StateMachine"], {
  variants: { Open: { transitions: ["Closed"] }, Closed: { default: true, transitions: "Open" } },
});

export function mistakes() {
  // @ts-expect-error: no such attribute
  derive(User, ["Serialize"], { sedre: {} });
  // @ts-expect-error: no such key
  derive(User, ["Serialize"], { serde: { renameAl: "snake_case" } });
  // @ts-expect-error: no such rule
  derive(User, ["Serialize"], { serde: { renameAll: "snakeCase" } });
  // @ts-expect-error: no such field
  derive(User, ["Serialize"], { fields: { userID: {} } });
  // @ts-expect-error: no such key on a field
  derive(User, ["Serialize"], { fields: { userId: { serde: { renam: "id" } } } });
  // @ts-expect-error: nor on a private one
  derive(Vault, ["Debug"], { fields: { secret: { debug: { redcat: true } } } });
  // @ts-expect-error: no such variant
  derive(Door, ["StateMachine"], { variants: { Ajar: {} } });
  // @ts-expect-error: the same for a companion
  derive<{ id: number }>(["Serialize"], { serde: { renameAl: "snake_case" } });
}
