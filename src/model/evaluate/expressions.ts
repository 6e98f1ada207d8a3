// The types of expressions, as far as they show without a type checker.
import * as t from "@babel/types";
import { dottedName, typeArgumentsOf, typeParametersOf } from "../../syntax/compat.ts";
import { keyName } from "../../syntax/nodes.ts";
import { typeofOf, withoutNullish } from "../types/operators.ts";
import type { Found } from "../modules/project.ts";
import { readFunction } from "./members.ts";
import { declarationOf } from "../requests/targets.ts";
import { leavesOf, makeField, objectOf, type Origin, resolve } from "../types/factory.ts";
import type { KeywordType, LiteralType, Type } from "../types/model.ts";
import { type Context, keyIn, readAnnotation, readType } from "./context.ts";
import { readReference } from "./reference.ts";
import { constInitializer } from "../modules/const-values.ts";
import { asReadonly } from "../types/brands.ts";

const CALL_RESULTS: [RegExp, KeywordType["kind"]][] = [
  [/^(Number|parseInt|parseFloat|Date\.now|performance\.now|Math\.\w+)$/, "number"],
  [/^(String|crypto\.randomUUID|randomUUID|JSON\.stringify)$/, "string"],
  [/^Boolean$/, "boolean"],
  [/^BigInt$/, "bigint"],
];

/** Methods that give the same type whatever they are called on. */
const METHOD_RESULTS: [RegExp, KeywordType["kind"]][] = [
  [/^to(|ISO|UTC|Date|Locale\w*)String$|^to(Fixed|LowerCase|UpperCase)$/, "string"],
  [/^get(Time|FullYear)$/, "number"],
];

const isConstAssertion = (type: t.Node): boolean =>
  type.type === "TSTypeReference" && t.isIdentifier(type.typeName, { name: "const" });

/** `exact` keeps literal types, as `const` and `readonly` do; "deep" does so all the way, as `as const`. */
export function inferType(
  node: t.Node,
  context: Context,
  exact: boolean | "deep",
): Type | undefined {
  const { reader, scope } = context;
  const { types } = reader;
  const origin: Origin = { span: scope.module.span(node), node, scope };
  const nested = (part: t.Node | null): Type | undefined =>
    part ? inferType(part, context, exact === "deep" && exact) : undefined;
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
      return isConstAssertion(node.typeAnnotation)
        ? inferType(node.expression, context, "deep")
        : readType(node.typeAnnotation, context);
    case "TypeCastExpression":
      return readAnnotation(node, context);
    case "TSSatisfiesExpression":
      return inferSatisfying(
        node.expression,
        readType(node.typeAnnotation, context),
        context,
        exact,
      );
    case "ParenthesizedExpression":
      return inferType(node.expression, context, exact);
    case "RegExpLiteral":
      return types.builtin(origin, "RegExp");
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "ObjectMethod": {
      const { parameters, returns } = readFunction(node, context);
      return types.function(origin, parameters, returns);
    }
    case "NewExpression": {
      const type = readReference(node.callee, typeArgumentsOf(node), origin, context);
      return type.kind === "unreadable" ? undefined : type;
    }
    case "ArrayExpression": {
      const items = node.elements.flatMap((item) => spreadItems(item, nested));
      if (items.includes(undefined) || items.length === 0)
        return exact === "deep" && items.length === 0
          ? asReadonly(types.tuple(origin, []))
          : types.array(origin, types.unknown(origin, { implicit: true }));
      if (exact === "deep")
        return asReadonly(
          types.tuple(
            origin,
            items.map((type) => ({ type: type!, optional: false, rest: false })),
          ),
        );
      return types.array(origin, types.union(origin, items as Type[]));
    }
    case "ObjectExpression":
      return inferObject(node, origin, context, nested);
    case "CallExpression":
      return inferCall(node, origin, context, exact);
    case "LogicalExpression":
    case "ConditionalExpression": {
      const [left, right] = (
        node.type === "LogicalExpression"
          ? [node.left, node.right]
          : [node.consequent, node.alternate]
      ).map((side) => inferType(side, context, false));
      if (!left || !right || (node.type === "LogicalExpression" && node.operator === "&&"))
        return undefined;
      return types.union(origin, [
        node.type === "LogicalExpression" ? withoutNullish(types, origin, left) : left,
        right,
      ]);
    }
    case "UpdateExpression":
      return nested(node.argument);
    case "Identifier":
    case "MemberExpression":
      return inferName(node, origin, context, exact);
  }
  const value = reader.constants.evaluate(node, scope)?.value;
  if (value != null)
    return exact && !t.isBinaryExpression(node)
      ? types.literal(origin, value)
      : types.keyword(origin, typeof value as "string");
  if (node.type === "NullLiteral" && exact === "deep") return types.keyword(origin, "null");
  if (node.type === "TemplateLiteral") return types.keyword(origin, "string");
  const isTest =
    (node.type === "UnaryExpression" && node.operator === "!") ||
    (node.type === "BinaryExpression" && /^([<>]=?|[=!]==?|in|instanceof)$/.test(node.operator));
  if (isTest) return types.keyword(origin, "boolean");
  if (node.type !== "BinaryExpression") return undefined;
  const [left, right] = [node.left, node.right].map((side) =>
    typeofOf(resolve(nested(side) ?? types.unknown(origin))),
  );
  if (node.operator === "+" && (left === "string" || right === "string"))
    return types.keyword(origin, "string");
  const isNumber =
    node.operator === "+"
      ? left === "number" && right === "number"
      : left === "number" || right === "number";
  return isNumber ? types.keyword(origin, "number") : undefined;
}

/** A literal stays one where the type that it satisfies has literals of its kind, and a list may become a tuple. */
function inferSatisfying(
  node: t.Node,
  wanted: Type | undefined,
  context: Context,
  exact: boolean | "deep",
): Type | undefined {
  const { types } = context.reader;
  const origin: Origin = { span: context.scope.module.span(node), node, scope: context.scope };
  if (!wanted || exact === "deep") return inferType(node, context, exact);
  const leaves = leavesOf(wanted).map(resolve);
  if (leaves.some(({ kind }) => kind === "unreadable")) return undefined;
  const part = (inner: t.Node, pick: (leaf: Type) => Type | undefined): Type | undefined =>
    inferSatisfying(
      inner,
      types.union(
        { span: origin.span },
        leaves.flatMap((leaf) => pick(leaf) ?? []),
      ),
      context,
      false,
    );
  if (node.type === "ObjectExpression") {
    const memberOf = (name: string) => (leaf: Type) =>
      objectOf(leaf)?.fields.find((field) => field.name === name)?.type ??
      objectOf(leaf)?.index?.value;
    return inferObject(node, origin, context, (value, name) => part(value, memberOf(name)));
  }
  if (node.type === "ArrayExpression" && node.elements.length > 0) {
    const items = node.elements.flatMap((item, at) =>
      spreadItems(item, (inner) =>
        inner === item && inner
          ? part(inner, (leaf) =>
              leaf.kind === "array"
                ? leaf.element
                : leaf.kind === "tuple"
                  ? (leaf.elements[at] ?? leaf.elements.at(-1))?.type
                  : undefined,
            )
          : inner
            ? inferType(inner, context, false)
            : undefined,
      ),
    );
    if (items.includes(undefined)) return undefined;
    return leaves.some(({ kind }) => kind === "tuple")
      ? types.tuple(
          origin,
          items.map((type) => ({ type: type!, optional: false, rest: false })),
        )
      : types.array(origin, types.union(origin, items as Type[]));
  }
  const literal = inferType(node, context, true);
  const isKept =
    literal?.kind === "literal" &&
    leaves.some(
      (leaf) =>
        /^(literal|template|boolean)$/.test(leaf.kind) && typeofOf(leaf) === typeof literal.value,
    );
  return isKept ? literal : inferType(node, context, exact);
}

function spreadItems(
  item: t.Node | null,
  infer: (node: t.Node | null) => Type | undefined,
): (Type | undefined)[] {
  if (item?.type !== "SpreadElement") return [infer(item)];
  const type = infer(item.argument);
  const spread = type && resolve(type);
  if (spread?.kind === "tuple") return spread.elements.map((element) => element.type);
  return [spread?.kind === "array" ? spread.element : undefined];
}

function inferObject(
  node: t.ObjectExpression,
  origin: Origin,
  context: Context,
  infer: (node: t.Node, name: string) => Type | undefined,
): Type | undefined {
  const { types } = context.reader;
  const entries = node.properties.filter(
    (entry): entry is t.ObjectProperty | t.ObjectMethod =>
      (t.isObjectProperty(entry) || t.isObjectMethod(entry, { kind: "method" })) &&
      keyName(entry) !== undefined,
  );
  // `{}` is how people start a record, and says nothing of its keys.
  if (entries.length === 0 || entries.length < node.properties.length) return undefined;
  const fields = entries.map((entry) => {
    const span = context.scope.module.span(entry.key);
    const { attributes } = context.reader.annotations(entry, context);
    return makeField(
      { name: keyName(entry)!, span, node: entry, attributes },
      () =>
        infer(t.isObjectMethod(entry) ? entry : entry.value, keyName(entry)!) ??
        types.unknown({ span }, { implicit: true }),
    );
  });
  return types.object(origin, keyIn(node, context), { fields });
}

function inferCall(
  node: t.CallExpression,
  origin: Origin,
  context: Context,
  exact: boolean | "deep",
): Type | undefined {
  const { types, project } = context.reader;
  const ofMethod = inferMethodCall(node, origin, context);
  const names = dottedName(node.callee);
  if (ofMethod || !names) return ofMethod;
  const found = project.find(context.scope, names, "value");
  if (found.kind === "global") {
    if (found.name === "Object.freeze" && node.arguments[0])
      return inferType(node.arguments[0], context, exact && "deep");
    if (/Array\.(of|from)$/.test(found.name) && names[0] !== "Array")
      return types.builtin(origin, names[0]!);
    const kind = CALL_RESULTS.find(([pattern]) => pattern.test(found.name))?.[1];
    return kind && types.keyword(origin, kind);
  }
  // What a generic or overloaded function returns depends on arguments that are not read here.
  const nodes = found.kind === "binding" ? found.binding.nodes : [];
  const signatures = nodes.map((each) => (each as t.VariableDeclarator).init ?? each);
  if (nodes.length > 1 || signatures.some((each) => typeParametersOf(each).length > 0))
    return undefined;
  const callee = typeOfValue(found, origin, context);
  if (callee.kind !== "function") return undefined;
  if (callee.returns.kind !== "unknown") return callee.returns;
  const result = callee.returns.implicit && soleResult(signatures[0]);
  return result && found.kind === "binding"
    ? context.reader.guarded(result, () =>
        inferType(result, context.reader.context(found.binding.scope), false),
      )
    : undefined;
}

/** What a function returns, if it does nothing else and has no names of its own. */
function soleResult(node: t.Node | undefined): t.Expression | undefined {
  if (!t.isFunction(node) || node.params.length > 0) return undefined;
  if (t.isExpression(node.body)) return node.body;
  const [first] = node.body.body;
  return (t.isReturnStatement(first) && first.argument) || undefined;
}

function inferMethodCall(
  { callee }: t.CallExpression,
  origin: Origin,
  context: Context,
): Type | undefined {
  if (!t.isMemberExpression(callee, { computed: false }) || !t.isIdentifier(callee.property))
    return undefined;
  const { name } = callee.property;
  const isOfString =
    /^(slice|substring|substr|trim|padStart|padEnd|replace|replaceAll|repeat)$/.test(name) &&
    inferType(callee.object, context, false)?.kind === "string";
  const kind = isOfString ? "string" : METHOD_RESULTS.find(([pattern]) => pattern.test(name))?.[1];
  return kind && context.reader.types.keyword(origin, kind);
}

function inferName(
  node: t.Identifier | t.MemberExpression,
  origin: Origin,
  context: Context,
  exact: boolean | "deep",
): Type | undefined {
  const { reader, scope, locals } = context;
  const names = dottedName(node);
  if (names && locals?.has(names[0]!)) {
    let type = locals.get(names[0]!)!();
    for (const name of names.slice(1)) {
      const field =
        type &&
        objectOf(withoutNullish(reader.types, origin, type))?.fields.find(
          (each) => each.name === name,
        );
      type = field?.optional
        ? reader.types.union(origin, [field.type, reader.types.keyword(origin, "undefined")])
        : field?.type;
    }
    return type;
  }
  const found = names && reader.project.find(scope, names, "value");
  if (!found) return undefined;
  if (found.kind === "global")
    return /^(NaN|Infinity|Number\.[A-Z_]+|Math\.[A-Z\d_]+)$/.test(found.name)
      ? reader.types.keyword(origin, "number")
      : undefined;
  const owner = found.kind === "member" ? declarationOf(found.binding) : undefined;
  if (owner?.kind === "enum" && !exact) return reader.named(owner, [], origin);
  const type = typeOfValue(found, origin, context);
  if (leavesOf(type).some(({ kind }) => kind === "unreadable")) return undefined;
  return type.kind === "literal" && !exact
    ? reader.types.keyword(origin, typeof type.value as "string")
    : type;
}

/** `typeof x`. */
export function typeOfValue(found: Found, origin: Origin, { reader }: Context): Type {
  const { types, constants } = reader;
  const unreadable = (): Type =>
    types.unreadable(
      origin,
      found.kind === "missing"
        ? found.reason
        : `the type of \`${origin.text}\` cannot be worked out`,
    );
  if (found.kind !== "binding" && found.kind !== "member") return unreadable();
  const { binding } = found;
  const context = reader.context(binding.scope);
  const node = binding.nodes[0]!;
  const declaration = declarationOf(binding);
  const kind = declaration?.kind;
  const memberType = (value: LiteralType["value"], name: string): Type =>
    declaration
      ? types.enumMember({ span: origin.span }, value, name, declaration.node, () =>
          reader.named(declaration, [], origin),
        )
      : types.literal({ span: origin.span }, value, name);
  if (kind === "enum") {
    const members = constants.membersOf(binding)!;
    const typeOf = ({ name, constant }: (typeof members)[number]): Type =>
      constant?.value == null ? types.keyword(origin, "number") : memberType(constant.value, name);
    const fields = members.map((each) =>
      makeField(
        { name: each.name, span: binding.scope.module.span(each.id), node: each.node },
        () => typeOf(each),
      ),
    );
    if (found.kind === "binding") return types.object(origin, keyIn(node, context), { fields });
    return fields.find(({ name }) => name === found.name)?.type ?? unreadable();
  }
  if (found.kind === "member") {
    const member = constants.membersOf(binding)?.find(({ name }) => name === found.name);
    if (kind === "class") {
      const { value, readonly } = (member?.node ?? {}) as t.ClassProperty;
      return (
        (member &&
          reader.guarded(
            member.node,
            () =>
              readAnnotation(member.node, context) ?? inferType(value!, context, Boolean(readonly)),
          )) ??
        unreadable()
      );
    }
    const type = objectOf(typeOfValue({ kind: "binding", binding }, origin, context))?.fields.find(
      ({ name }) => name === found.name,
    )?.type;
    return type?.kind === "literal" ? memberType(type.value, found.name) : (type ?? unreadable());
  }
  if (t.isFunctionDeclaration(node) || t.isTSDeclareFunction(node)) {
    const { parameters, returns } = readFunction(binding.nodes.at(-1)!, context);
    return types.function({ span: origin.span }, parameters, returns);
  }
  if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return unreadable();
  const infer = (): Type | undefined =>
    readAnnotation(node.id, context) ??
    (node.init
      ? inferType(node.init, context, constInitializer(binding) !== undefined)
      : undefined);
  return reader.guarded(node, infer) ?? unreadable();
}
