// Puts a target's members where they belong: in the class, on the enum, or in a companion.
import * as t from "@babel/types";
import { imported, RUNTIME } from "../../model/marks.ts";
import type { Target } from "../../model/requests/targets.ts";
import { remember } from "../../syntax/lazy.ts";
import { call, identifier, keyName, literal, unwrap } from "../../syntax/nodes.ts";
import { type Derive, type Member, quote } from "../../toolkit/index.ts";
import { link, type Receiver } from "../link/link.ts";
import { become, type Block, constant } from "./output.ts";
import { type Destination, statementOf } from "../file-expansion.ts";
import { constInitializer } from "../../model/modules/const-values.ts";

export interface Generated {
  derive: Derive;
  members: readonly Member[];
  /** With the span of the entry that asked for them. */
  to: Destination;
}

/** Whether the members cannot name their holder unless a function is put around both. */
export function isUnbound({ placement, binding, site, name }: Target): boolean {
  return placement === "companion"
    ? !binding
    : site.node.type === "ClassExpression" && binding?.name !== name;
}

/** The members as functions that take the value first, for values that are no instances. */
function valueFirst(generated: Generated[]): t.Node[] {
  const { input } = generated[0]!.to.self!;
  const fields = new Set(
    [...input.fields, ...input.variants.flatMap((variant) => variant.fields)].map(
      ({ name }) => name,
    ),
  );
  const hasOwnMethods =
    input.shape === "alias" ||
    input.variants.some(({ type }) => type.kind === "named" && type.definition.isClass);
  const kinds = new Map<string, "method" | "get">();
  for (const each of generated.flatMap(({ members }) => members)) {
    const name = each.type === "ClassMethod" && !each.static ? keyName(each) : undefined;
    if (name !== undefined && !fields.has(name))
      kinds.set(name, (each as t.ClassMethod).kind === "get" ? "get" : "method");
  }
  return generated.flatMap(({ derive, members, to }) =>
    members.flatMap((each) => {
      const isTypeOnly = each.type === "TSDeclareMethod" || (each as t.ClassProperty).declare;
      const isFit =
        each.type === "ClassMethod"
          ? each.static || each.kind !== "set"
          : each.type === "ClassProperty" && each.static;
      if (!isFit && !isTypeOnly) {
        to.unit.problems.error(
          to.span,
          `\`${derive.name}\` keeps state on instances, and \`${input.name}\` has none`,
          { help: "use it on a class" },
        );
      }
      if (!isFit) return [];
      if ((each as t.ClassMethod).static) return link(each, to, { value: input.reference! }) ?? [];
      const self = quote.local("self");
      const method = each as t.ClassMethod;
      const receiver: Receiver = {
        value: self,
        siblings: { companion: input.reference!, kinds, hasOwnMethods },
      };
      return link(
        { ...method, kind: "method", static: true, params: [self, ...method.params] },
        to,
        receiver,
      )!;
    }),
  );
}

function toObject(members: t.Node[]): t.ObjectExpression {
  const properties = (members as (t.ClassMethod | t.ClassProperty)[]).map((each) => {
    const { static: _static, ...rest } = each;
    return each.type === "ClassMethod"
      ? { ...rest, type: "ObjectMethod" }
      : {
          ...rest,
          type: "ObjectProperty",
          shorthand: false,
          value: each.value ?? identifier("undefined"),
        };
  });
  return { type: "ObjectExpression", properties, loc: members[0]?.loc } as t.ObjectExpression;
}

/** `(() => { helpers; declaration; return name; })()` */
function enclosed(block: Block, declaration: t.Statement, name: string): t.Expression {
  const body = [
    ...block.top,
    ...[...block.before.values()].flat(),
    declaration,
    ...[...block.after.values()].flat(),
    t.returnStatement(identifier(name)),
  ];
  return call(t.arrowFunctionExpression([], { type: "BlockStatement", body, directives: [] }));
}

function emitStatics(
  { declaration, name }: Target,
  members: t.ObjectExpression,
  to: Destination,
): void {
  const { unit, block, anchor } = to;
  const { node, binding } = declaration!;
  const defineOn = (holder: t.Expression): t.CallExpression => {
    const define = link(
      quote.expression`${imported(RUNTIME, "defineStatics")}(${holder})`,
      to,
    ) as t.CallExpression;
    define.arguments.push(members);
    return define;
  };
  const initializer = constInitializer(binding!);
  const freeze = initializer && unwrap(initializer);
  // A frozen object takes nothing more, so it gets its statics first.
  if (freeze?.type === "CallExpression") {
    if (binding!.scope !== to.scope)
      unit.problems.error(
        to.span,
        `\`${name}\` is frozen, so it can take statics only where it is declared`,
        {
          help: "move the call next to the declaration, or keep its result as a companion",
        },
      );
    const define = defineOn(literal(null));
    unit.output.edits.push(
      () => ([define.arguments[0], freeze.arguments[0]] = [freeze.arguments[0]!, define]),
    );
    return;
  }
  const define = defineOn(to.self!.input.reference!);
  unit.output.edits.push(() => {
    // The statics need an object to be put on, which a `const enum` may be compiled without.
    if (node.type === "TSEnumDeclaration") node.const = false;
    remember(block.after, anchor, () => []).unshift({
      type: "ExpressionStatement",
      expression: define,
      loc: define.loc,
    });
  });
}

/** V8 makes a hash table of a literal that has a getter, which would slow each call of a member. */
function companionOf(members: Parameters<typeof toObject>[0], to: Destination): t.Expression {
  const object = toObject(members);
  if (!object.properties.some((each) => t.isObjectMethod(each, { kind: "get" }))) return object;
  const quick = link(
    quote.expression`${imported(RUNTIME, "withFastProperties")}()`,
    to,
  ) as t.CallExpression;
  quick.arguments.push(object);
  return t.addComment(quick, "leading", " @__PURE__ ");
}

export function emit(target: Target, generated: Generated[], to: Destination): void {
  const { unit, block, anchor } = to;
  const { input, name } = to.self!;
  const { node } = target.site;
  const { edits } = unit.output;
  const linked =
    input.isClass || generated.length === 0
      ? generated.flatMap((each) => each.members.flatMap((member) => link(member, each.to) ?? []))
      : valueFirst(generated);
  const addAfter = (...statements: t.Statement[]): unknown =>
    remember(block.after, anchor, () => []).unshift(...statements);
  if (t.isClass(node)) {
    edits.push(() => {
      node.id ??= identifier(name);
      node.body.body.push(...(linked as Member[]));
      const hasHelpers = block.top.length + block.before.size + block.after.size > 0;
      if (isUnbound(target) && hasHelpers)
        become(
          node,
          enclosed(
            block,
            { ...node, type: "ClassDeclaration", leadingComments: null, trailingComments: null },
            name,
          ),
        );
    });
  } else if (target.placement === "statics") emitStatics(target, toObject(linked), to);
  else if (target.requests[0]!.spelling === "doc") {
    const declaration = constant(name, companionOf(linked, to));
    // Flow, unlike TypeScript, lets no type share a name with a value. The type has done its work.
    if (t.isFlow(node)) block.removed.add(anchor);
    const asDefault = t.isExportDefaultDeclaration(anchor)
      ? [t.exportDefaultDeclaration(identifier(name))]
      : [];
    edits.push(() =>
      addAfter(
        t.isExportNamedDeclaration(anchor) ? t.exportNamedDeclaration(declaration) : declaration,
        ...asDefault,
      ),
    );
  } else {
    const object = companionOf(linked, to);
    edits.push(() =>
      become(node, isUnbound(target) ? enclosed(block, constant(name, object), name) : object),
    );
  }
  if (target.placement !== "companion") edits.push(() => removeCalls(target, to));
}

/** A call whose members went elsewhere leaves only its target, or nothing if that is not used. */
function removeCalls({ requests }: Target, { unit }: Destination): void {
  for (const { site, spelling, subject } of requests) {
    if (spelling !== "call") continue;
    const statement = statementOf(site);
    if (
      subject!.type === "Identifier" &&
      t.isExpressionStatement(statement.node) &&
      statement.node.expression === site.node
    ) {
      unit.output.block(statement.scope).removed.add(statement.node);
    } else become(site.node, subject!);
  }
}
