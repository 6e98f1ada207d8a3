// What the `infer` names of a conditional type stand for.
import type * as t from "@babel/types";
import { annotationOf, parametersOf, returnTypeOf, typeArgumentsOf } from "../../syntax/compat.ts";
import { forEachChild, keyName } from "../../syntax/nodes.ts";
import { isAssignable } from "../types/assignable.ts";
import { parameterTuple } from "./globals.ts";
import {
  filterUnion,
  indexInto,
  keysOf,
  literalsOf,
  orUndefined,
  propertiesOf,
} from "../types/operators.ts";
import { leavesOf, objectOf, resolve } from "../types/factory.ts";
import type { TupleType, Type } from "../types/model.ts";
import { type Context, originOf, readType, withGenerics } from "./context.ts";
import { elementSyntax, inferredName, templateSyntax } from "./type-syntax.ts";
import { signatureOf } from "./signatures.ts";

export interface Inference {
  /** For the true branch. A name whose type could not be found is unreadable. */
  inferred: [string, Type][];
  /** For the check itself, in which such a name matches anything. */
  forCheck: [string, Type][];
  /** False when the subject is known not to match, as when it fails `infer T extends string`. */
  fits: boolean;
}

function inferNodes(node: t.Node): t.TSInferType[] {
  if (node.type === "TSInferType") return [node];
  const found: t.TSInferType[] = [];
  forEachChild(node, (child, key) => {
    if (key !== "extendsType") found.push(...inferNodes(child));
  });
  return found;
}

export function inferFrom(subject: Type, pattern: t.Node, context: Context): Inference {
  const { types } = context.reader;
  const inference: Inference = { inferred: [], forCheck: [], fits: true };
  if (!context.scope.module.text(pattern).includes("infer")) return inference;
  const nodes = inferNodes(pattern);
  const any = types.unknown({ span: subject.span }, { any: true });
  const matcher = new Matcher(
    withGenerics(
      context,
      nodes.map((node) => [inferredName(node), any]),
    ),
  );
  matcher.match(subject, pattern);
  inference.fits = matcher.fits;
  for (const node of nodes) {
    const [name, origin] = [inferredName(node), originOf(node, context)];
    const candidates = matcher.candidates.get(name);
    const type = candidates && types.union({ span: origin.span }, candidates);
    const { constraint } = node.typeParameter;
    const bound = constraint && readType(constraint, context);
    const verdict = type && bound ? isAssignable(type, bound) : true;
    if (verdict === false) inference.fits = false;
    const lost = types.unreadable(
      origin,
      `\`${origin.text}\` cannot be worked out for \`${subject.text}\``,
    );
    inference.inferred.push([name, (verdict && type) || lost]);
    inference.forCheck.push([name, verdict ? (type ?? any) : lost]);
  }
  return inference;
}

/** Walks a type beside the pattern that it is checked against. */
class Matcher {
  readonly candidates = new Map<string, Type[]>();
  fits = true;

  constructor(readonly context: Context) {}

  match(source: Type, pattern: t.Node | undefined): void {
    if (!pattern || inferNodes(pattern).length === 0) return;
    const { types } = this.context.reader;
    switch (pattern.type) {
      case "TSInferType": {
        const name = inferredName(pattern);
        this.candidates.set(name, [...(this.candidates.get(name) ?? []), source]);
        return;
      }
      case "TSParenthesizedType":
      case "TSTypeOperator":
        return this.match(source, pattern.typeAnnotation);
      case "TSUnionType": {
        const fixed = pattern.types.filter((member) => inferNodes(member).length === 0);
        const isOpen = (leaf: Type): boolean =>
          !fixed.some((member) => isAssignable(leaf, readType(member, this.context)));
        const rest = filterUnion(types, { span: source.span }, source, isOpen);
        return pattern.types.forEach((member) => this.match(rest, member));
      }
    }
    for (const leaf of leavesOf(source)) this.#matchLeaf(leaf, pattern);
  }

  #matchLeaf(leaf: Type, pattern: t.Node): void {
    const { types } = this.context.reader;
    const source = resolve(leaf);
    const template = templateSyntax(pattern);
    if (template) {
      if (source.kind === "literal" && typeof source.value === "string")
        this.#matchText(source.value, template, source);
    } else if (pattern.type === "TSArrayType") {
      const item = this.#itemOf(source);
      if (item) this.match(item, pattern.elementType);
    } else if (pattern.type === "TSTupleType") {
      if (source.kind === "tuple") this.#matchTuple(source, pattern.elementTypes);
    } else if (pattern.type === "TSFunctionType" && source.kind === "function") {
      const [[first], signature] = [parametersOf(pattern), signatureOf(source)];
      if (first?.type === "RestElement")
        this.match(parameterTuple(types, { span: source.span }, signature), annotationOf(first));
      this.match(signature.returns, returnTypeOf(pattern));
    } else if (pattern.type === "TSTypeLiteral") {
      const object = objectOf(source);
      for (const member of pattern.members) {
        if (!object || member.type !== "TSPropertySignature") continue;
        const field = propertiesOf(types, object).find(({ name }) => name === keyName(member));
        if (field) this.match(field.type, annotationOf(member));
      }
    } else if (pattern.type === "TSTypeReference") {
      const given = this.#argumentsFor(leaf, readType(pattern, this.context));
      typeArgumentsOf(pattern).forEach((node, at) => given[at] && this.match(given[at], node));
    }
  }

  #itemOf(type: Type): Type | undefined {
    if (type.kind === "array") return type.element;
    const items =
      type.kind === "tuple"
        ? type.elements.map((each) => orUndefined(this.context.reader.types, each))
        : undefined;
    return items && this.context.reader.types.union({ span: type.span }, items);
  }

  /** The arguments that `source` has for the generic type that `shape` is an instance of. */
  #argumentsFor(source: Type, shape: Type): readonly (Type | undefined)[] {
    const { types } = this.context.reader;
    const resolved = resolve(source);
    const origin = { span: source.span, text: source.text };
    switch (shape.kind) {
      case "named":
        if (source.kind !== "named") return [];
        if (source.definition.node === shape.definition.node) return source.arguments;
        return this.#argumentsFor(source.definition.body, shape);
      case "array":
        return [this.#itemOf(resolved)];
      case "set":
        return resolved.kind === "set" ? [resolved.element] : [];
      case "map":
        return resolved.kind === "map" ? [resolved.key, resolved.value] : [];
      case "builtin":
        return resolved.kind === "builtin" && resolved.name === shape.name
          ? resolved.arguments
          : [];
      case "object": {
        if (!shape.text.startsWith("Record<") || !objectOf(source)) return [];
        const keys = keysOf(types, origin, source);
        return [keys, indexInto(types, origin, source, keys)];
      }
      default:
        return [];
    }
  }

  #matchTuple({ elements, span }: TupleType, written: t.Node[]): void {
    // A spread of a known tuple takes up as many places as it has elements.
    const patterns = written.map(elementSyntax).flatMap((each) => {
      const isFixed = each.rest && inferNodes(each.node).length === 0;
      const spread = isFixed ? resolve(readType(each.node, this.context)) : undefined;
      return spread?.kind === "tuple"
        ? spread.elements.map(({ rest }) => ({ ...each, rest }))
        : [each];
    });
    if (patterns.filter(({ rest }) => rest).length > 1) return;
    const restAt = patterns.findIndex(({ rest }) => rest);
    const after = restAt < 0 ? 0 : patterns.length - restAt - 1;
    patterns.forEach(({ node, rest }, index) => {
      if (rest) {
        const middle = elements.slice(index, elements.length - after);
        const { types } = this.context.reader;
        const isList = middle.length === 1 && middle[0]!.rest;
        return this.match(
          isList ? types.array({ span }, middle[0]!.type) : types.tuple({ span }, middle),
          node,
        );
      }
      const element =
        elements[
          restAt < 0 || index < restAt ? index : elements.length - (patterns.length - index)
        ];
      if (element && !element.rest) this.match(element.type, node);
    });
  }

  #matchText(text: string, written: Pattern, { span }: Type): void {
    const { types } = this.context.reader;
    // A hole that holds literals stands for each of their texts.
    let patterns: Pattern[] = [[""]];
    for (const part of written) {
      const isFixed = typeof part !== "string" && inferNodes(part).length === 0;
      const literals = isFixed ? literalsOf(readType(part, this.context)) : undefined;
      const texts = typeof part === "string" ? [part] : literals?.map(({ value }) => String(value));
      patterns = patterns.flatMap((pattern) =>
        texts
          ? texts.map((each) => [...pattern.slice(0, -1), (pattern.at(-1) as string) + each])
          : [[...pattern, part, ""]],
      );
      if (patterns.length > MAX_PATTERNS) return;
    }
    const matches = patterns
      .map((pattern) => splitText(text, pattern))
      .filter((pieces) => pieces !== undefined);
    this.fits &&= matches.length > 0;
    for (const [hole, piece] of matches.flat()) {
      const wantsNumber =
        hole.type === "TSInferType" && hole.typeParameter.constraint?.type === "TSNumberKeyword";
      const isNumber = wantsNumber && String(Number(piece)) === piece;
      this.match(types.literal({ span }, isNumber ? Number(piece) : piece), hole);
    }
  }
}

/** Texts and holes in turn, with a text at each end. */
type Pattern = (string | t.Node)[];

const MAX_PATTERNS = 1000;

/** The text for each hole. As in TypeScript, a hole ends at the first place where what follows it fits. */
function splitText(text: string, pattern: Pattern): [t.Node, string][] | undefined {
  const [head, tail] = [pattern[0] as string, pattern.at(-1) as string];
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail))
    return undefined;
  const pieces: [t.Node, string][] = [];
  let rest = text.slice(head.length, text.length - tail.length);
  for (let index = 1; index < pattern.length; index += 2) {
    const [hole, next] = [pattern[index] as t.Node, pattern[index + 1] as string];
    const isLast = index + 2 === pattern.length;
    const end = isLast ? rest.length : next === "" ? (rest === "" ? -1 : 1) : rest.indexOf(next);
    if (end < 0) return undefined;
    pieces.push([hole, rest.slice(0, end)]);
    rest = rest.slice(end + next.length);
  }
  return pieces;
}
