import { compile } from "./support.ts";

const { Order, Secret, Batch, Status, Page, Plain } = compile(`
  /** @serde({ renameAll: "snake_case" }) */
  interface Address { postCode: string }
  @derive("Deserialize", "Serialize") export class Status { static Open = new Status(); static Shut = new Status(); }
  @derive(ALL) @serde({ renameAll: "snake_case", denyUnknownFields: true })
  export class Order {
    @serde({ skipDeserializing: true }) id = 0;
    placedAt = new Date(5);
    giftNote?: string;
    shipTo: Address = { postCode: "7010" };
    status: Status = Status.Shut;
    /** @check({ minimum: 1 }) */ itemCount = 1;
    @serde({ skipSerializing: true }) token!: string;
  }
  @derive("Deserialize") export class Secret {
    #pin: number;
    @serde({ deserializeWith: (text: string) => text.split(",") }) hints!: string[];
    constructor(pin) { this.#pin = pin; this.hints = []; }
  }
  export const Batch = derive<{ orders: Order[] }>(["Deserialize"]);
  @derive("Deserialize", "JsonSchema") export class Page<T> { items!: T[] }
  @derive("Deserialize") export class Plain { n = 1 }`);

const validate = (type, value) => type["~standard"].validate(value);
const order = (changes = {}) =>
  Object.assign(new Order(), { id: 7, giftNote: "hi", token: "t" }, changes);

test("a valid instance stands for itself, wherever it is held", () => {
  const given = order();
  expect(validate(Order, given).value).toBe(given);
  expect(validate(Batch, { orders: [given] }).value.orders[0]).toBe(given);
  expect(validate(Status, Status.Open).value).toBe(Status.Open);
  expect(validate(Secret, new Secret(1)).value).toBeInstanceOf(Secret);
  expect(validate(Plain, new Plain()).value).toEqual({ n: 1 });
});

test("an invalid one has issues, in wire names", () => {
  const paths = (type, value) => validate(type, value).issues.map(({ path }) => path.join("."));
  expect(paths(Order, order({ itemCount: 0, token: undefined }))).toEqual(["item_count", "token"]);
  expect(paths(Batch, { orders: [order({ shipTo: {} })] })).toEqual(["orders.0.ship_to.post_code"]);
  expect(paths(Secret, new Secret("1"))).toEqual(["pin"]);
});

test("fromJSON still shares nothing with its input", () => {
  validate(Order, order());
  expect(Batch.tryFromJSON({ orders: [order()] }).ok).toBe(false);
});

test("a generic class takes any JSON for its parameter, or an instance", () => {
  expect(validate(Page, { items: [1, "a"] }).value.items).toEqual([1, "a"]);
  const page = Object.assign(new Page(), { items: [order()] });
  expect(validate(Page, page).value).toBe(page);
});

test("Standard JSON Schema comes with JsonSchema, and only with it", () => {
  const { input, output } = Order["~standard"].jsonSchema;
  expect(input({ target: "draft-07" })).toEqual(Order.jsonSchema({ target: "draft-07" }));
  expect(output({ target: "draft-2020-12" })).toEqual(Order.jsonSchema({ side: "output" }));
  const strict = input({ target: "draft-2020-12", libraryOptions: { strict: true } });
  expect(strict.required).toContain("gift_note");
  expect(() => input({ target: "draft-03" })).toThrow("draft-03");
  expect(Plain["~standard"]).not.toHaveProperty("jsonSchema");
});
