export { attr } from "./attr.ts";
export { CASE_RULES, type CaseRule, changeCase } from "./case.ts";
export { loopsUnnamed, type Reach, reachOf } from "./cycles.ts";
export { deferredType } from "./deferred-type.ts";
export { defineAttribute, defineDerive, defineMacro } from "./define.ts";
export type {
  AttributeDefinition,
  AttributePlaces,
  Construction,
  Derive,
  DeriveContext,
  DeriveOptions,
  FieldValue,
  Macro,
  MacroArgument,
  MacroCall,
  MacroContext,
  MacroOptions,
} from "./define.ts";
export {
  type Expression,
  type Identifier,
  type Member,
  quote,
  type Statement,
  type TypeNode,
} from "./quote.ts";
export type { Infer, Messages, Override, Schema, Spanned } from "./schema.ts";
export { isSkipped, skipList } from "./skip.ts";
export { childTypes, isPrimitive, mapType, primitiveOf, walkType } from "./walk.ts";
export { readsInstance } from "../model/marks.ts";
export { templatePattern } from "../model/types/templates.ts";
export { leavesOf, objectOf, resolve } from "../model/types/factory.ts";
export type * from "../model/types/model.ts";
export { type Advice, didYouMean, listNames, type Place } from "../syntax/diagnostics.ts";
export type { Primitive } from "../syntax/nodes.ts";
export type { SourceFile, Span } from "../syntax/source.ts";
export { runtime, type RuntimeName } from "./runtime.ts";
export {
  asTuple,
  classify,
  isNullish,
  type NamedCase,
  type TypeCase,
  withoutNullish,
} from "./walker/classify.ts";
export {
  dispatch,
  type DispatchOptions,
  type KnownTags,
  mergeMembers,
  tagsOf,
} from "./walker/dispatch.ts";
export {
  type Choice,
  groupsIn,
  type Outline,
  planUnion,
  type UnionPlan,
} from "./walker/union-plan.ts";
export {
  type Cases,
  defineWalker,
  type Walk,
  type Walker,
  type WalkerOptions,
  type WalkPlace,
} from "./walker/walker.ts";
export { asCallback, resultOf } from "./user-functions.ts";
export { changeableFields, changesType, changeTo } from "./values/changes.ts";
export {
  allowsUndefined,
  alwaysHasRest,
  carriedFields,
  classKeys,
  hasMember,
  hasOnlyPublicState,
  isClosed,
  knownKeys,
  lineageOf,
  presenceIn,
  publicNames,
  valueNamed,
  whenRest,
} from "./values/classes.ts";
export { MAX_INLINE_TESTS, newCollection, not, THIS } from "./values/code.ts";
export { type CopierOptions, defineCopier } from "./values/copier.ts";
export { type CycleBudget, needsGuard } from "./values/cycles.ts";
export {
  defaultAttribute,
  defaultVariant,
  emptyObject,
  emptyValue,
  fieldDefault,
  partialDefault,
  variantValue,
} from "./values/defaults.ts";
export {
  discriminant,
  discriminantField,
  distinctVariants,
  isClassVariant,
  positionOf,
} from "./values/enums.ts";
export { eachElement, isOptionalAt } from "./values/tuples.ts";
export type { Entries, Struct, ValueCase } from "./values/value-cases.ts";
export {
  defineValueWalker,
  type ValueWalk,
  type ValueWalker,
  type ValueWalkerOptions,
} from "./values/value-walker.ts";
