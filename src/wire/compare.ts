// Whether all JSON of a recorded form is read whole by today's form. In doubt, it is not.
import type {
  RecordedElement,
  RecordedForm,
  RecordedObject,
  RecordedUnion,
} from "../derives/serde/index.ts";
import { below, breaking, type Finding, isBreaking, MIGRATE, unsure } from "./findings.ts";
import {
  type Core,
  type Forms,
  has,
  isWrittenAsText,
  kindOf,
  open,
  type Opened,
  restValuesIn,
  show,
  tagsIn,
} from "./forms.ts";
import { compareRules, compareZones, type Rule, rulesOfEach } from "./rules.ts";
import { movedVariants, onlyValue } from "./variants.ts";

/** A type that is held in many ways would repeat its findings for each. */
const MAX_FINDINGS = 50;

function elementsOf(core: Core): RecordedElement[] | undefined {
  if (has(core, "tuple")) return core.tuple;
  return has(core, "array") || has(core, "set")
    ? [{ type: has(core, "set") ? core.set : core.array, rest: true }]
    : undefined;
}

const leastOf = (elements: RecordedElement[]): number =>
  elements.filter(({ optional, rest }) => !optional && !rest).length;
const mostOf = (elements: RecordedElement[]): number =>
  elements.some(({ rest }) => rest) ? Infinity : elements.length;

function takesValue(core: Core, value: unknown): boolean {
  if (has(core, "values")) return core.values.includes(value as string);
  if (has(core, "pattern"))
    return typeof value === "string" && new RegExp(core.pattern).test(value);
  if (has(core, "flags")) return typeof value === "number" && (value & core.flags) >>> 0 === value;
  return core === typeof value;
}

export class Comparison {
  readonly #known = new Map<string, Finding[]>();
  /** The comparison the other way round. */
  #mirror: Comparison | undefined;

  constructor(
    readonly recorded: Forms,
    readonly current: Forms,
    mirror?: Comparison,
  ) {
    this.#mirror = mirror;
  }

  compare(
    old: RecordedForm,
    now: RecordedForm,
    oldRules: Rule[] = [],
    rules: Rule[] = [],
  ): Finding[] {
    const work = (): Finding[] =>
      this.#opened(open(old, this.recorded, oldRules), open(now, this.current, rules));
    if (!has(old, "ref") && !has(now, "ref")) return work();
    const key = JSON.stringify([old, now, oldRules, rules]);
    if (this.#known.has(key)) return this.#known.get(key)!;
    // Assumed to be safe while it is worked out, so that recursive types end.
    const before = this.#known.size;
    this.#known.set(key, []);
    const findings = work()
      .sort((a, b) => +isBreaking(b) - +isBreaking(a))
      .slice(0, MAX_FINDINGS);
    if (findings.some(isBreaking)) {
      for (const assumed of [...this.#known.keys()].slice(before))
        if (!this.#known.get(assumed)!.some(isBreaking)) this.#known.delete(assumed);
    }
    this.#known.set(key, findings);
    return findings;
  }

  #opened(old: Opened, now: Opened): Finding[] {
    const [was, is] = [old.core, now.core];
    const isMigrated = (now.version ?? 1) > (old.version ?? 1);
    if (was === "never" || (isMigrated && was !== "null" && !has(was, "oneOf"))) return [];
    const isBesideVersion =
      old.version !== undefined &&
      now.version === undefined &&
      has(is, "oneOf") &&
      !has(was, "oneOf");
    if (
      old.version !== undefined &&
      (now.version ?? 0) < old.version &&
      !isBesideVersion &&
      is !== "any"
    )
      return breaking(
        `its version went from ${old.version} to ${now.version ?? "none"}`,
        "keep the version and its migrations",
      );
    if (has(was, "oneOf") && isMigrated)
      return was.oneOf.includes("null") ? this.compare("null", is) : [];
    const moved = movedVariants(was, is, this.recorded, this.current);
    if (moved.length > 0) return moved;
    if (has(was, "oneOf")) {
      // Members that kept their places take what they took, even where their order decides.
      const isKept = has(is, "oneOf") && this.#keepsOrder(was, is);
      const targetOf = (index: number): RecordedForm => (isKept ? is.oneOf[index]! : is);
      return was.oneOf.flatMap((member, index) =>
        this.compare(member, targetOf(index), old.rules, now.rules),
      );
    }
    if (has(is, "oneOf")) return this.#member(old, is, now.rules);
    return [...this.#cores(old, now), ...compareRules(old.rules, now.rules, kindOf(was))];
  }

  #cores({ core: was, rules: oldRules }: Opened, { core: is, rules }: Opened): Finding[] {
    if (is === "any") return [];
    if (has(is, "opaque") || has(was, "opaque"))
      return unsure(has(is, "opaque") ? is.opaque : (was as { opaque: string }).opaque);
    if (was === "Date" && is === "Date") return compareZones(oldRules, rules);
    const values = was === "boolean" ? [true, false] : has(was, "values") ? was.values : undefined;
    const lost = values?.filter((value) => !takesValue(is, value));
    if (lost?.length && has(is, "values"))
      return breaking(
        `the variant ${lost.map((value) => JSON.stringify(value)).join(", ")} was removed`,
        `keep it, name it in an \`alias\`, or ${MIGRATE}`,
      );
    if (has(was, "fields") && has(is, "fields"))
      return this.#objects(was, is, rulesOfEach(oldRules), rulesOfEach(rules));
    const [oldElements, elements] = [elementsOf(was), elementsOf(is)];
    const keepsRepeats =
      has(was, "set") || !has(is, "set") || oldRules.some(([key]) => key === "uniqueItems");
    const isList =
      oldElements &&
      elements &&
      keepsRepeats &&
      leastOf(oldElements) >= leastOf(elements) &&
      mostOf(oldElements) <= mostOf(elements);
    if (isList)
      return this.#lists(oldElements, elements, rulesOfEach(oldRules), rulesOfEach(rules));
    const isWider =
      lost?.length === 0 ||
      JSON.stringify(was) === JSON.stringify(is) ||
      (is === "string" && (has(was, "pattern") || isWrittenAsText(was)) && rules.length === 0) ||
      (is === "object" && /^(array|object)$/.test(kindOf(was))) ||
      (has(was, "flags") && takesValue(is, was.flags) && !has(is, "values"));
    return isWider ? [] : this.#narrowed(was, is);
  }

  #narrowed(was: Core, is: Core): Finding[] {
    const change = `its type went from \`${show(was, this.recorded)}\` to \`${show(is, this.current)}\``;
    return breaking(change, `keep the old type in a union, or ${MIGRATE}`);
  }

  #lists(
    old: RecordedElement[],
    now: RecordedElement[],
    oldRules: Rule[],
    rules: Rule[],
  ): Finding[] {
    const restAt = (elements: RecordedElement[]): number => {
      const index = elements.findIndex(({ rest }) => rest);
      return index < 0 ? Infinity : index;
    };
    const isAligned = old.length === now.length && restAt(old) === restAt(now);
    return old.flatMap((element, index) => {
      // From a rest element on, an item may stand at any later place.
      const from = Math.min(index, restAt(old), restAt(now));
      const targets =
        isAligned || index < Math.min(restAt(old), restAt(now)) ? [now[index]!] : now.slice(from);
      return targets.flatMap((target) => {
        const type =
          element.optional && !target.optional ? { oneOf: [element.type, "null"] } : element.type;
        return below(
          element.rest ? "[]" : `[${index}]`,
          this.compare(type, target.type, oldRules, rules),
        );
      });
    });
  }

  #objects(was: RecordedObject, is: RecordedObject, oldRules: Rule[], rules: Rule[]): Finding[] {
    const namesOf = (name: string, { fields }: RecordedObject): string[] => [
      name,
      ...(fields[name]!.alias ?? []),
    ];
    const readerOf = (key: string): string | undefined =>
      Object.keys(is.fields).find((name) => namesOf(name, is).includes(key));
    const sources = new Map<string, Set<string>>();
    const kept = Object.entries(was.fields).flatMap(([name, field]) =>
      namesOf(name, was).flatMap((key) => {
        const reader = readerOf(key);
        if (reader !== undefined) sources.set(reader, new Set(sources.get(reader)).add(name));
        if (reader === undefined && is.rest && !key.startsWith("..."))
          return below(`.${key}`, [
            ...this.compare({ values: [key] }, is.rest.key),
            ...this.compare(field.type, is.rest.value, [], rules),
            ...(field.nullable ? this.compare("null", is.rest.value) : []),
          ]);
        if (reader === undefined)
          return below(
            `.${key}`,
            breaking(
              "the field was dropped or renamed",
              `keep it, give the new field \`alias: ${JSON.stringify(key)}\`, or ${MIGRATE}`,
            ),
          );
        const { type, optional, nullable } = is.fields[reader]!;
        const losesNull =
          field.nullable && optional && !nullable && this.compare("null", type).some(isBreaking);
        return below(`.${key}`, [
          ...this.compare(field.type, type),
          ...(losesNull
            ? breaking(
                "`null` was read as absent, and is now refused",
                `keep the field optional, or ${MIGRATE}`,
              )
            : []),
        ]);
      }),
    );
    const restValues = restValuesIn(was, this.recorded);
    const added = Object.entries(is.fields).flatMap(([name, field]) => {
      const [source, second] = sources.get(name) ?? [];
      const remedy = `make it optional, give it a default, or ${MIGRATE}`;
      if (second !== undefined)
        return below(`.${name}`, breaking(`\`${source}\` and \`${second}\` are now one field`));
      if (!field.optional && (source === undefined || was.fields[source]!.optional))
        return below(
          `.${name}`,
          breaking(
            source === undefined ? "a required field was added" : "the field is now required",
            remedy,
          ),
        );
      if (source !== undefined) return [];
      if (restValues.length > 0)
        return below(
          `.${name}`,
          restValues.flatMap((value) => this.compare(value, field.type)),
        );
      return was.unread?.includes(name)
        ? below(`.${name}`, unsure("it was written before, and never read"))
        : [];
    });
    const unknown = [
      ...(was.unread ?? []),
      ...(was.tag && was.tag[0] !== is.tag?.[0] ? [was.tag[0]] : []),
    ]
      .filter((key) => is.closed && !was.closed && readerOf(key) === undefined)
      .flatMap((key) =>
        below(
          `.${key}`,
          breaking("the key was written, and is now refused", "remove `denyUnknownFields`"),
        ),
      );
    const rest = !was.rest
      ? []
      : is.rest
        ? below("[key]", [
            ...this.compare(was.rest.key, is.rest.key).filter(() => is.rest!.key !== "string"),
            ...this.compare(was.rest.value, is.rest.value, oldRules, rules),
          ])
        : breaking("the keys of its index signature are now dropped", `keep it, or ${MIGRATE}`);
    return [...kept, ...added, ...unknown, ...rest];
  }

  /** Whether a union starts with the recorded members, and each takes just what it did. */
  #keepsOrder(was: RecordedUnion, is: RecordedUnion): boolean {
    const mirror = (this.#mirror ??= new Comparison(this.current, this.recorded, this));
    const isSame = (member: RecordedForm, twin: RecordedForm | undefined): boolean =>
      twin !== undefined &&
      ![...this.compare(member, twin), ...mirror.compare(twin, member)].some(isBreaking);
    const dependsOnOrder =
      is.firstFit ?? is.oneOf.some((member) => isWrittenAsText(open(member, this.current).core));
    return (
      dependsOnOrder &&
      was.firstFit === is.firstFit &&
      was.by === is.by &&
      was.oneOf.every((member, index) => isSame(member, is.oneOf[index]))
    );
  }

  /** Whether a member's tags let it take objects of the recorded form. */
  #matchesTags(was: Core, is: Core, by: string | undefined): boolean {
    if (!has(was, "fields") || !has(is, "fields")) return true;
    if (by !== undefined) return `${was.tag}` === `${is.tag}`;
    const tags = tagsIn(is, this.current);
    const shared = [...tagsIn(was, this.recorded)].filter(([key]) => tags.has(key));
    return (
      shared.length === 0 ||
      shared.some(([key, values]) => values.some((value) => tags.get(key)!.includes(value)))
    );
  }

  /** Whether a member might take, and spoil, JSON that was meant for a later one. */
  #mayTake(was: Core, is: Core): boolean {
    if (!has(was, "fields") || !has(is, "fields"))
      return kindOf(is) === "any" || kindOf(is) === kindOf(was);
    const isGiven = ([name, { optional, alias = [] }]: [
      string,
      RecordedObject["fields"][string],
    ]): boolean =>
      Boolean(optional ?? was.rest) ||
      name.startsWith("...") ||
      [name, ...alias].some((key) => key in was.fields);
    return Object.entries(is.fields).every(isGiven) && this.#matchesTags(was, is, undefined);
  }

  #member(old: Opened, union: RecordedUnion, rules: Rule[]): Finding[] {
    const was = old.core;
    const values = was === "boolean" ? [true, false] : has(was, "values") ? was.values : [];
    if (values.length > 1)
      return values.flatMap((value) =>
        this.#member({ ...old, core: onlyValue(was, value) }, union, rules),
      );
    const form = old.version === undefined ? was : { version: old.version, type: was };
    const members = union.oneOf.map((member) => {
      const { core, version } = open(member, this.current);
      const isAlike =
        kindOf(core) === "any" ||
        kindOf(core) === kindOf(was) ||
        (core === "string" && isWrittenAsText(was));
      const isNear = (isAlike || version === undefined) && this.#matchesTags(was, core, union.by);
      return {
        core,
        isAlike,
        findings: isNear ? this.compare(form, member, old.rules, rules) : undefined,
      };
    });
    const index = members.findIndex(({ findings }) => findings && !findings.some(isBreaking));
    if (index < 0) {
      const [closest] = members
        .filter((each) => each.isAlike && each.findings)
        .sort((a, b) => a.findings!.length - b.findings!.length);
      if (closest && !has(was, "values")) return closest.findings!;
      if (!has(was, "values") && !has(was, "fields")) return this.#narrowed(was, union);
      return breaking(
        `the variant \`${show(was, this.recorded)}\` was removed, or its tag has changed`,
        `keep it, name it in an \`alias\`, or ${MIGRATE}`,
      );
    }
    const earlier = members.slice(0, index).map(({ core }) => core);
    if (union.firstFit && earlier.some((core) => this.#mayTake(was, core)))
      return breaking(
        `an earlier member may now take \`${show(was, this.recorded)}\``,
        "put the new member last",
      );
    const isText = kindOf(was) === "string" || isWrittenAsText(was);
    const rival = isText && earlier.find(isWrittenAsText);
    return [
      ...members[index]!.findings!,
      ...(rival ? unsure(`some of its strings may be read as \`${rival as string}\``) : []),
    ];
  }
}
