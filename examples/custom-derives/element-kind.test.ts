import { expand, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const ENUM = `
  import derive from "derive.macro";
  import { ElementKind } from "./element-kind.derive";
  export enum Element {
    /** @physical */ Building,
    /** @physical */ Vehicle,
    /** @personal */ Staff,
    Other,
  }
  export const Elements = derive(Element, [ElementKind]);`;

test("each group has its test, an empty one too", () => {
  const { Element, Elements } = run(ENUM, options);
  const all = [Element.Building, Element.Vehicle, Element.Staff, Element.Other];
  expect(all.map(Elements.isPhysical)).toEqual([true, true, false, false]);
  expect(all.map(Elements.isPersonal)).toEqual([false, false, true, false]);
  expect(all.some(Elements.isOperational)).toBe(false);
});

test("the docs name the variants", () => {
  const code = expand(ENUM, options);
  expect(code).toContain("/** Whether it is physical: `Building` or `Vehicle`. */");
  expect(code).toContain("/** Whether it is operational: no variant is. */");
});

test("an enum class takes the attributes as decorators", () => {
  const { Element } = run(
    `
    import derive from "derive.macro";
    import { ElementKind, operational } from "./element-kind.derive";
    @derive(ElementKind)
    export class Element {
      @operational static Shift = new Element();
      static Other = new Element();
    }`,
    options,
  );
  expect([Element.Shift.isOperational(), Element.Other.isOperational()]).toEqual([true, false]);
});
