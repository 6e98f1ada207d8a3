export { check, refuseOnVariants } from "./attribute.ts";
export { allOf, anyOf, type Checked, eachItem, meetsAll, patternOf } from "./conditions.ts";
export { addEarlyIssues, addIssue, addIssues, addTestIssue } from "./issues.ts";
export { boundsOf, countsOf, type Limit, multiplesOf, type Range } from "./ranges.ts";
export {
  type Format,
  itemsOf,
  kindOf,
  type Rule,
  ruleKey,
  type Subject,
  subjectsIn,
  subjectsOf,
  type TestRule,
} from "./rule.ts";
export {
  aliasRules,
  fieldRules,
  holdsTags,
  ownersOf,
  readsTagsIn,
  type RuleReader,
  typeRules,
} from "./rules.ts";
