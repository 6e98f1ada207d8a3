// Turns a `quote` template, once, into a function from the spliced values to fresh nodes.
import * as t from "@babel/types";
import { markOf } from "../model/marks.ts";
import { isVariable, scopeNames } from "../syntax/names.ts";
import { globalName, identifier, isIdentifierName, TEMPLATE_NAME } from "../syntax/nodes.ts";
import { type PartMaker, rebuild } from "../syntax/rebuild.ts";
import {
  holeIn,
  HOLES,
  listHoleIn,
  parseTemplate,
  spotOfHole,
  type TemplateKind,
} from "./parse.ts";
import {
  asKey,
  asList,
  asMemberAccess,
  asText,
  asType,
  asValue,
  isAst,
  isNothing,
  QuoteError,
} from "./splice.ts";
import { docComment, templateLiteral } from "./text.ts";

type Builder<T> = (values: readonly unknown[]) => T;
type Loose = Record<string, unknown>;

const fillText = (text: string, values: readonly unknown[], toText = asText): string =>
  text.replace(HOLES, (_, index: string) => toText(values[Number(index)]));

export function compileTemplate(
  kind: TemplateKind,
  strings: TemplateStringsArray,
): Builder<t.Node[]> {
  const build = compileList(parseTemplate(kind, strings), "");
  return (values) => {
    try {
      return build(values);
    } catch (error) {
      if (error instanceof QuoteError) error.spot = spotOfHole(strings, failingHole(build, values));
      throw error;
    }
  };
}

/** Builds again and watches, so that a build that works pays nothing for knowing where it is. */
function failingHole(build: Builder<unknown>, values: readonly unknown[]): number {
  let hole = 0;
  try {
    build(new Proxy(values, { get: (_, index) => values[(hole = Number(index))] }));
  } catch {
    // It fails at the last splice that it read.
  }
  return hole;
}

const LISTS = {
  ExpressionStatement: "statement",
  ClassProperty: "member",
  TSPropertySignature: "type member",
  ObjectProperty: "property",
} as const;

/** The hole that stands for any number of items of a list, and what those items must be. */
function spliceIn(node: t.Node, parentType: string): Builder<t.Node[]> | undefined {
  const alone =
    node.type === "ObjectProperty" && node.shorthand ? holeIn(node.key) : listHoleIn(node);
  if (alone !== undefined)
    return (values) => asList(values[alone], LISTS[node.type as keyof typeof LISTS]);
  const hole = spreadHoleIn(node);
  if (hole === undefined) return undefined;
  const spread = compileParts(node);
  return (values) => {
    const value = values[hole];
    const isObject = parentType.startsWith("Object");
    if (!Array.isArray(value)) return isNothing(value) ? [] : [spread(values)];
    if (isObject) return asList(value, "property");
    return value.map((item) => (node.type === "TSRestType" ? asType(item) : asValue(item)));
  };
}

function spreadHoleIn(node: t.Node): number | undefined {
  if (node.type === "TSRestType") return typeHoleIn(node.typeAnnotation);
  const isSpread =
    node.type === "SpreadElement" || (node.type === "RestElement" && !node.typeAnnotation);
  return isSpread ? holeIn(node.argument) : undefined;
}

const typeHoleIn = (node: t.Node): number | undefined =>
  node.type === "TSTypeReference" && !node.typeParameters ? holeIn(node.typeName) : undefined;

function compileList(nodes: (t.Node | null)[], parentType: string): Builder<t.Node[]> {
  const parts = nodes.map((node) => {
    const many = node && spliceIn(node, parentType);
    return { many, one: many || !node ? undefined : compileNode(node) };
  });
  return (values) => {
    const built: t.Node[] = [];
    for (const { many, one } of parts) {
      if (many) for (const item of many(values)) built.push(item);
      else built.push(one?.(values) as t.Node);
    }
    return built;
  };
}

const DROPPED = new Set([
  "start",
  "end",
  "loc",
  "range",
  "extra",
  "leadingComments",
  "trailingComments",
  "innerComments",
]);

/** A name that is spliced whole, or pieced together as `is${name}`. */
function compileName(node: t.Node): Builder<unknown> | undefined {
  const hole = holeIn(node);
  if (hole !== undefined) return (values) => values[hole];
  return node.type === "Identifier" && node.name.includes("$$")
    ? (values) => fillText(node.name, values)
    : undefined;
}

function compileNode(node: t.Node): Builder<t.Node> {
  const hole = holeIn(node);
  if (hole !== undefined) return compileHole(node as t.Identifier, hole);
  if (listHoleIn(node) !== undefined) {
    const list = spliceIn(node, "")!;
    return (values) => {
      const body = list(values) as t.Statement[];
      return body.length === 1 && !t.isDeclaration(body[0])
        ? body[0]!
        : { type: "BlockStatement", body, directives: [] };
    };
  }
  if (node.type === "BlockStatement") return refuseRedeclaration(compileParts(node));
  if (/^TS(EnumDeclaration|ModuleDeclaration|ParameterProperty)$/.test(node.type))
    throw new QuoteError(
      "the output may be JavaScript, so a template cannot have an enum, a namespace or a parameter property",
    );
  if (node.type === "TemplateLiteral") return compileTemplateLiteral(node);
  const typeHole = typeHoleIn(node);
  if (typeHole !== undefined) return (values) => asType(values[typeHole]);
  if (
    (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") &&
    !node.computed
  ) {
    const [object, name] = [compileNode(node.object), compileName(node.property)];
    const optional = node.type === "OptionalMemberExpression" ? node.optional : undefined;
    if (name)
      return (values) => asMemberAccess(object(values) as t.Expression, name(values), optional);
  }
  return compileParts(node);
}

function compileHole(node: t.Identifier, hole: number): Builder<t.Node> {
  const annotation = node.typeAnnotation && compileNode(node.typeAnnotation);
  if (!annotation && !node.optional) return (values) => asValue(values[hole]);
  return (values) =>
    ({
      ...asValue(values[hole]),
      optional: node.optional,
      typeAnnotation: annotation?.(values),
    }) as t.Node;
}

/** One template, spliced once for each field, is the usual cause. */
function refuseRedeclaration(build: Builder<t.Node>): Builder<t.Node> {
  return (values) => {
    const block = build(values) as t.BlockStatement;
    const lexical = block.body.filter(
      (each) => each.type === "VariableDeclaration" && each.kind !== "var",
    );
    const seen = new Set<unknown>();
    for (const id of scopeNames({ type: "BlockStatement", body: lexical, directives: [] })!) {
      const variable = markOf(id)?.kind === "local" ? markOf(id) : id.name;
      if (seen.has(variable))
        throw new QuoteError(
          `\`${id.name}\` is declared twice in one block; put braces around each, or make each with \`quote.local\``,
        );
      seen.add(variable);
    }
    return block;
  };
}

/** In its text, a spliced node is interpolated, and anything else is more text. */
function compileTemplateLiteral({ quasis, expressions }: t.TemplateLiteral): Builder<t.Node> {
  const parts = quasis.flatMap(({ value }, index): Builder<string | t.Node>[] => [
    ...value.cooked!.split(HOLES).map((piece, at): Builder<string | t.Node> => (values) => {
      const spliced = at % 2 === 0 ? piece : values[Number(piece)];
      return isAst(spliced) ? spliced : asText(spliced);
    }),
    ...(expressions[index] ? [compileNode(expressions[index])] : []),
  ]);
  return (values) => templateLiteral(parts.map((part) => part(values)));
}

/** A `#private` name or a label, which no quotes could make of other text. */
function compileWord(name: Builder<unknown>): Builder<t.Node> {
  return (values) => {
    const text = asText(name(values));
    if (isIdentifierName(text)) return identifier(text);
    throw new QuoteError(`\`${text}\` is not a valid name`);
  };
}

const BINDS = /\.(id|params?)$|^(ArrayPattern|RestElement|Update\w+)\.|^(Assignment|For)\w+\.left$/;

/** A name spliced as a string is a string, which can be neither declared nor called. */
function refuseLiterals(parent: t.Node, key: string, build: Builder<unknown>): Builder<unknown> {
  const isCalled =
    /^(callee|superClass)$/.test(key) ||
    (key === "right" && t.isBinaryExpression(parent, { operator: "instanceof" }));
  const isBound = BINDS.test(`${parent.type}.${key}`) || parent.type === "ObjectPattern";
  if (!isCalled && !isBound) return build;
  const isPlain = (node: t.Node): boolean =>
    t.isLiteral(node?.type === "ObjectProperty" ? node.value : node);
  return (values) => {
    const built = build(values) as t.Node | t.Node[];
    if (Array.isArray(built) ? !built.some(isPlain) : !isPlain(built)) return built;
    throw new QuoteError(
      isCalled
        ? "a plain value was spliced where a function or a class is needed; use `cx.self`, a definition's `reference`, `quote.import` or `quote.global`"
        : "a plain value was spliced where a variable is needed; make one with `quote.local(name)`",
    );
  };
}

function compileChild(parent: t.Node, key: string, child: t.Node | t.Node[]): Builder<unknown> {
  if (Array.isArray(child)) return refuseLiterals(parent, key, compileList(child, parent.type));
  const word = isVariable(parent, key) ? undefined : compileName(child);
  return word ? compileWord(word) : refuseLiterals(parent, key, compileNode(child));
}

/** Each line of spliced text goes under a star of its own. */
const docText = (value: unknown): string =>
  isNothing(value) ? "" : asText(value).replace(/\r\n|[\n\r\u2028\u2029]/g, "\n * ");

function compileParts(node: t.Node): Builder<t.Node> {
  const fixed: Loose = node.type === "Identifier" ? { extra: TEMPLATE_NAME } : {};
  const parts: [string, Builder<unknown>][] = [];
  const name =
    "key" in node && !(node as t.ObjectProperty).computed && node.key
      ? compileName(node.key)
      : undefined;
  for (const [key, value] of Object.entries(node) as [string, unknown][]) {
    if (DROPPED.has(key) || (name && key === "key")) continue;
    if (Array.isArray(value) || t.isNode(value)) parts.push([key, compileChild(node, key, value)]);
    else if (typeof value === "string" && value.search(HOLES) >= 0)
      parts.push([key, (values) => checkText(node, fillText(value, values))]);
    else fixed[key] = value;
  }
  const docs = /^(Class|TSDeclare)/.test(node.type)
    ? node.leadingComments?.filter(
        ({ type, value }) => type === "CommentBlock" && value.startsWith("*"),
      )
    : undefined;
  if (docs?.length)
    parts.push([
      "leadingComments",
      (values) => docs.map(({ value }) => docComment(fillText(value, values, docText))),
    ]);
  return (
    compileCommon(fixed, parts) ??
    ((values) => {
      const built = { ...fixed };
      for (const [key, build] of parts) built[key] = build(values);
      if (name) Object.assign(built, asKey(name(values)));
      if (
        built.static &&
        t.isIdentifier(built.key as t.Node, { name: "prototype" }) &&
        !built.computed
      )
        throw new QuoteError("a class cannot have a static member named `prototype`");
      return built as unknown as t.Node;
    })
  );
}

const buildPart: PartMaker<readonly unknown[]> = (build, values) =>
  (build as Builder<never>)(values);

/** A quicker builder for the usual nodes, where nothing of theirs would be lost by it. */
function compileCommon(
  fixed: Loose,
  parts: [string, Builder<unknown>][],
): Builder<t.Node> | undefined {
  // A node with builders in the place of its children.
  const plan = { ...fixed, ...Object.fromEntries(parts) } as unknown as t.Node;
  if (plan.type === "Identifier")
    return parts.length === 0 && !plan.optional ? () => globalName(plan.name) : undefined;
  const sample = rebuild(plan, () => null as never, [], undefined) as Loose | undefined;
  const isWhole =
    sample &&
    Object.keys(fixed).every((key) => key in sample) &&
    parts.every(([key]) => sample[key] === null);
  return isWhole ? (values) => rebuild(plan, buildPart, values, undefined)! : undefined;
}

/** Spliced text may make up a string or a valid name, and never any other code. */
function checkText(node: t.Node, text: string): string {
  if (node.type === "StringLiteral" || (node.type === "Identifier" && t.isValidIdentifier(text)))
    return text;
  throw new QuoteError(
    node.type === "Identifier"
      ? `\`${text}\` is not a valid variable name`
      : "nothing can be spliced into this kind of literal",
  );
}
