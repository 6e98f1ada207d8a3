// Where the rules of `@check` go in a reader: after a value is read, and only if it is of its type.
import {
  type Expression,
  type Field,
  leavesOf,
  not,
  objectOf,
  quote,
  resolve,
  runtime,
  type Statement,
  type Type,
  withoutNullish,
} from "../../../toolkit/index.ts";
import {
  addIssue,
  addIssues,
  aliasRules,
  allOf,
  anyOf,
  fieldRules,
  kindOf,
  refuseOnVariants,
  type Rule,
  typeRules,
} from "../../check/index.ts";
import { isCustomised } from "../format/attributes.ts";
import type { Form } from "../format/forms.ts";
import { allows, structIn } from "../format/kinds.ts";
import { type Site, withRulesOf } from "../format/site.ts";
import { testOf } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { DEPTH, FAIL, finish, JSON_VALUE } from "./code.ts";

const VALUE = quote.local("value");

/** What a chain of aliases of a string or a number comes to, if they add only rules. */
function primitiveUnder(type: Type, site: Site): Type | undefined {
  const wire = wireOf(type, site);
  if (wire.kind === "string" || wire.kind === "number") return type;
  const isPlain = wire.kind === "declared" && !wire.definition.isClass && !isCustomised(wire.type);
  return isPlain ? primitiveUnder(wire.definition.body, site) : undefined;
}

/**
 * Turns the JSON in `variable` into a value of the type, and notes an issue at `key` for each rule
 * that it breaks. `read` stands in for the type's own reader.
 */
export function readChecked(
  variable: Expression,
  type: Type,
  rules: Rule[],
  site: Site,
  { key, depth, conditions, read }: ReadOptions,
): Statement[] {
  const present = withoutNullish(type);
  if (!read && present !== type && !allows(type, "undefined")) {
    const isThere = quote.expression`${variable} !== null`;
    return readChecked(variable, present, rules, site, {
      key,
      depth,
      conditions: [...conditions, isThere],
    });
  }
  // So that an alias's issue does not hide the field's own.
  const primitive = read ? undefined : primitiveUnder(type, site);
  const all = primitive ? [...aliasRules(type, site), ...rules] : rules;
  const checked = { value: variable, types: [type], isOptional: read !== undefined, cx: site.cx };
  const issues = addIssues(all, checked, { key });
  const check = read ? undefined : testOf(primitive ?? type, site);
  // A set drops what is given twice, before the rule can see it.
  const unique =
    !read && kindOf(type) === "set" ? rules.find((rule) => rule.key === "uniqueItems") : undefined;
  const given = quote.local("given");
  const steps = check
    ? quote.statements`
        if (${not(check.test(variable))})
          issues = ${runtime("expectedAt")}(issues, ${key}, ${check.what}, ${variable});
        else ${issues};
      `
    : quote.statements`
        ${unique && quote.statements`const ${given} = ${variable}?.length;`};
        if ((${variable} = ${read ?? site.into(type, variable, depth)}) === ${FAIL})
          issues = ${runtime("failedAt")}(issues, ${key});
        else ${unique ? quote.statements`if (${given} > ${variable}.size) ${addIssue(unique, key)}; else ${issues};` : issues};
      `;
  return conditions.length > 0 ? quote.statements`if (${allOf(conditions)}) ${steps};` : steps;
}

interface ReadOptions {
  key: unknown;
  depth: Expression;
  conditions: Expression[];
  read?: Expression;
}

/** The rules of unions that are members of an enum, which reads their variants as its own. */
function nestedIssues(form: Form, type: Type, site: Site): Statement[] {
  if (form.kind !== "variants" && form.kind !== "units") return [];
  const visit = (member: Type, outer: Site): Statement[] => {
    if (member.kind === "union") return member.members.flatMap((each) => visit(each, outer));
    if (member.kind !== "named" || objectOf(member)) return [];
    const inner = withRulesOf(member.definition, outer);
    const rules = member === type ? [] : typeRules(member, outer);
    const leaves = rules.length > 0 ? leavesOf(member) : [];
    const tests = form.variants
      .filter(({ variant: { type: own } }) =>
        leaves.some(({ id, span }) => id === own.id || span === own.span),
      )
      .map(({ variant }) => variant.test(VALUE));
    const issues = addIssues(rules, { value: VALUE, types: [member], cx: site.cx });
    return quote.statements`
      ${visit(member.definition.body, inner)};
      ${tests.length > 0 && quote.statements`if (${anyOf(tests)}) ${issues};`};
    `;
  };
  return visit(type, site);
}

/** The rules of fields that no reader fills: the tags of variants, and all that `from` sets. */
function unreadIssues(form: Form, type: Type, site: Site): Statement[] {
  const issuesOf = (field: Field, key: string): Statement[] => {
    const inner = withRulesOf(field, site);
    const rules = [...aliasRules(field.type, inner), ...fieldRules(field, inner)];
    const checked = {
      value: field.access(VALUE),
      types: [field.type],
      isOptional: true,
      cx: site.cx,
    };
    return addIssues(rules, checked, { key });
  };
  if (form.kind === "converted")
    return site
      .fields(objectOf(type) ?? { fields: [] })
      .flatMap((field) => issuesOf(field, field.name));
  if (form.kind !== "variants" && form.kind !== "units") return [];
  refuseOnVariants(
    form.variants.map(({ variant }) => variant),
    site.cx,
  );
  if (form.kind === "units") return [];
  return form.variants.flatMap(({ variant }) => {
    const tag = objectOf(variant.type)!.fields.find(({ name }) => name === form.tag)!;
    const issues = issuesOf(tag, "tag" in form.tagging ? form.tagging.tag : form.tag);
    return issues.length > 0 ? quote.statements`if (${variant.test(VALUE)}) ${issues};` : [];
  });
}

/** A reader's body, with the rules on the whole of what it gives. A struct sees to its own. */
export function checking(
  body: Statement[],
  rules: Rule[],
  form: Form,
  type: Type,
  site: Site,
): Statement[] {
  const nested = [...unreadIssues(form, type, site), ...nestedIssues(form, type, site)];
  if (rules.length === 0 && nested.length === 0) return body;
  const keyOfField = (name: string): unknown => {
    if (form.kind === "transparent" || resolve(type).kind === "unreadable") return undefined;
    const struct = leavesOf(type)
      .map((leaf) => structIn(leaf, site))
      .find(Boolean);
    return struct?.fields.find(({ field }) => field.name === name)?.names[0] ?? name;
  };
  const isDirect = form.kind === "alias" && form.type.kind !== "union";
  return quote.statements`
    ${isDirect ? quote.statements`const ${VALUE} = ${site.into(form.type, JSON_VALUE, DEPTH)};` : quote.statements`const read = () => { ${body}; }; const ${VALUE} = read();`};
    if (${VALUE} === ${FAIL}) return ${FAIL};
    let issues;
    ${nested};
    ${addIssues(rules, { value: VALUE, types: [type], cx: site.cx }, { keyOfField })};
    ${finish(VALUE)};
  `;
}
