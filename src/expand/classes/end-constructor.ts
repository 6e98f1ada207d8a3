// Has a class's constructor call a derive's `initializer`, however it ends.
import * as t from "@babel/types";
import { imported, RUNTIME } from "../../model/marks.ts";
import { bindsThis, call, forEachChild, identifier } from "../../syntax/nodes.ts";
import { quote } from "../../toolkit/index.ts";
import { become } from "../emit/output.ts";
import type { Destination } from "../file-expansion.ts";
import { link } from "../link/link.ts";

/** Those that give another object than `this` end nothing of ours. */
function returnsIn(node: t.Node, found: t.ReturnStatement[] = []): t.ReturnStatement[] {
  if (t.isReturnStatement(node) && (!node.argument || t.isThisExpression(node.argument)))
    found.push(node);
  forEachChild(node, (child) => t.isFunction(child) || bindsThis(child) || returnsIn(child, found));
  return found;
}

export function endConstructorWith(method: string, to: Destination): void {
  const { input, reader } = to.self!;
  const { syntax, context } = reader.classModel(input)!;
  const { node, constructor, locking } = syntax;
  const scope = constructor ? context.scope.child(constructor).child(constructor.body) : to.scope;
  const [ending] =
    quote.statements`if (!${imported(RUNTIME, "isBlank")}(this.constructor)) this.${method}(${input.reference});`;
  const linked = link(ending!, { ...to, scope })!;
  const returns = constructor ? returnsIn(constructor.body).filter((each) => each !== locking) : [];
  to.unit.output.edits.push(() => {
    const own =
      constructor ?? node.body.body.find((each) => t.isClassMethod(each, { kind: "constructor" }));
    const { body } = ((own as t.ClassMethod | undefined) ?? addConstructor(node)).body;
    // A frozen instance takes nothing more.
    if (locking) return void body.splice(body.indexOf(locking), 0, linked);
    if (!returns.includes(body.at(-1) as t.ReturnStatement)) body.push(linked);
    for (const each of returns) become(each, t.blockStatement([t.cloneNode(linked), { ...each }]));
  });
}

function addConstructor(node: t.Class): t.ClassMethod {
  const passOn = call(t.super() as never, t.spreadElement(identifier("args")) as never);
  const added = node.superClass
    ? t.classMethod(
        "constructor",
        identifier("constructor"),
        [t.restElement(identifier("args"))],
        t.blockStatement([t.expressionStatement(passOn)]),
      )
    : t.classMethod("constructor", identifier("constructor"), [], t.blockStatement([]));
  node.body.body.push(added);
  return added;
}
