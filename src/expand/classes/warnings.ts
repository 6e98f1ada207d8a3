// State that derived members would miss without a word.
import * as t from "@babel/types";
import { functionHoldingThis, isInitMethod } from "../../model/input/class-syntax.ts";
import type { Reader } from "../../model/reader.ts";
import { surveyOf } from "../../model/requests/survey.ts";
import type { DeriveInput } from "../../model/types/model.ts";
import { listNames } from "../../syntax/diagnostics.ts";
import { type Derive, type FieldValue, skipList } from "../../toolkit/index.ts";
import type { Destination, Unit } from "../file-expansion.ts";
import { lineageOf } from "./expose.ts";

const namesOf = (derives: { name: string }[]): string => listNames(derives.map(({ name }) => name));

/** For a class whose superclass or merged interface cannot be read whole. */
export function warnOfAncestors(input: DeriveInput, derives: Derive[], reader: Reader): void {
  const { unreadable, closed } = reader.classModel(input)!;
  const place = input.superclass ?? input;
  const listing = derives.filter(({ listsFieldsIn }) => listsFieldsIn);
  if (unreadable && listing.length > 0)
    reader.problems.warn(
      place,
      `${namesOf(listing)} may miss fields of \`${input.name}\`: ${unreadable}`,
      {
        help: `list the fields that it inherits in an interface beside the class: \`interface ${input.name} { ... }\``,
      },
    );
  const blind = derives.filter(
    (each) => each.listsFieldsIn || each.constructs || each.followsSubclasses,
  );
  if (closed && blind.length > 0)
    reader.problems.warn(
      place,
      `${namesOf(blind)} cannot reach ${closed}, which \`${input.name}\` inherits`,
      {
        note: "only a class of the project that is extended by its name can hand such state on",
        help: "keep it in a public field or a method, or extend its class directly",
      },
    );
}

/** For an instance that is made without its constructor. `copied` are the values taken from a source. */
export function warnOfSkippedConstructor(
  copied: readonly FieldValue[],
  { self, unit }: Destination,
): void {
  const { input, reader } = self!;
  const warn = (at: t.Node, owner: DeriveInput, message: string, help: string): void =>
    unit.problems.warn(
      owner.span.source === unit.module.source ? unit.module.span(at) : input,
      message,
      { help },
    );
  const initNames = lineageOf(input, { reader }).flatMap(({ methods }) =>
    methods.filter(isInitMethod).map((method) => `${method.private ? "#" : ""}${method.name}`),
  );
  for (const owner of lineageOf(input, { reader })) {
    const { observers, calls, outsideState, properties } = reader.classModel(owner)!.syntax;
    const observer = [...observers].find(
      ([name]) => name === "constructor" || calls.has(name),
    )?.[1];
    if (observer && initNames.length === 0)
      warn(
        observer,
        owner,
        `an instance of \`${input.name}\` that a derive makes is not observable, as its constructor is skipped`,
        "move this call into a method marked `@init`, and call that from the constructor",
      );
    if (outsideState && initNames.length === 0)
      warn(
        outsideState,
        owner,
        `derives cannot see this state, which \`${input.name}\` keeps outside its instances`,
        "keep it in a `#private` field, or set it in a method marked `@init`",
      );
    for (const { field } of copied) {
      const holder =
        field.attributes.length === 0 &&
        functionHoldingThis(properties.find((each) => each === field.node)?.value);
      if (holder)
        warn(
          holder,
          owner,
          `in a copy of \`${input.name}\`, this function of \`${field.name}\` still uses the original`,
          'have each copy make its own, with `@skip("Clone", "Copy")`',
        );
    }
  }
}

/**
 * For the classes of a file that add fields which inherited members do not list. Superclasses in
 * other files are read only `acrossFiles`, as a build would then depend on them for a warning alone.
 */
export function warnOfSubclasses({ module, reader, problems }: Unit, acrossFiles: boolean): void {
  for (const site of surveyOf(module).classes.values()) {
    const { superClass, abstract, declare } = site.node as t.ClassDeclaration;
    const isLocal =
      t.isIdentifier(superClass) &&
      site.scope.lookup(superClass.name, "value")?.import === undefined;
    if (!superClass || abstract || declare || !(isLocal || acrossFiles)) continue;
    const input = reader.classAt(site);
    const lineage: DeriveInput[] = [];
    for (
      let each: DeriveInput | undefined = input;
      each && !lineage.includes(each);
      each = each.superclass?.definition
    )
      lineage.push(each);
    const seen = new Set(input.derives);
    const missed = lineage.slice(1).flatMap((from) =>
      reader.derivesOn(from).flatMap(({ name, listsFieldsIn: key, followsSubclasses }) => {
        if (!key || seen.has(name) || from.shape === "enum" || !seen.add(name)) return [];
        if (followsSubclasses === "always" && from.span.source === input.span.source) return [];
        const isOverridden = input.methods.some(
          (each) => each.name === key && !from.methods.some(({ node }) => node === each.node),
        );
        const added = input.fields.filter((field) => {
          const skipped = skipList(field);
          const isSkipped = skipped && (skipped.length === 0 || skipped.includes(name));
          return !isSkipped && !from.fields.some((each) => each.name === field.name);
        });
        return isOverridden || added.length === 0 ? [] : [{ name, from, added }];
      }),
    );
    if (!missed[0]) continue;
    const { from, added } = missed[0];
    problems.warn(
      input,
      `\`${input.name}\` adds ${namesOf(added)}, which the ${namesOf(missed)} that it inherits from \`${from.name}\` will leave out`,
      {
        help: `derive ${namesOf(missed)} on \`${input.name}\` too`,
      },
    );
  }
}
