// Sorts a type's fields into labels, metrics and nested sets of metrics, and checks them.
import {
  attr,
  changeCase,
  defineAttribute,
  type DeriveInput,
  type Field,
  isNullish,
  isPrimitive,
  isSkipped,
  leavesOf,
  lineageOf,
  type MacroContext,
  type Place,
  primitiveOf,
  resolve,
  type Type,
} from "../../../toolkit/index.ts";

export const metric = defineAttribute("metric", {
  type: attr.object({ prefix: attr.string().spanned().optional() }),
  field: attr.object({
    type: attr.oneOf("counter", "gauge", "histogram").spanned().optional(),
    name: attr.string().spanned().optional(),
    label: attr.flag().spanned().conflicts("type", "by", "buckets"),
    by: attr.string().spanned().optional(),
    buckets: attr.list(attr.number()).spanned().optional(),
  }),
});

export interface Named {
  name: string;
  place: Place;
}

export interface Label extends Named {
  field: Field;
}

export interface Family extends Named {
  field: Field;
  type: "counter" | "gauge" | "histogram" | "untyped";
  /** The label that the keys of a map or a record are the values of. */
  by: Named | undefined;
  buckets: number[] | undefined;
}

export interface Nested {
  field: Field;
  definition: DeriveInput;
  holder: "array" | "set" | "map" | "object" | undefined;
}

export interface Metrics {
  labels: Label[];
  families: Family[];
  nested: Nested[];
}

const presentLeaves = (type: Type): Type[] => leavesOf(type).filter((leaf) => !isNullish(leaf));

/** In JavaScript the initialiser is all there is to go by. */
function soleType(type: Type): Type {
  const [only, second] = presentLeaves(type.kind === "unknown" ? (type.hint ?? type) : type);
  return only && !second ? only : type;
}

const isOpen = (type: Type): boolean => /^(unknown|parameter|unreadable)$/.test(resolve(type).kind);

const isSample = (type: Type): boolean =>
  presentLeaves(soleType(type)).every((leaf) => {
    const resolved = resolve(leaf);
    return (
      isOpen(leaf) ||
      /^(number|bigint|boolean)$/.test(primitiveOf(leaf) ?? "") ||
      (resolved.kind === "builtin" && resolved.name === "Date")
    );
  });

/** The type of a map's or a record's values. */
function valuesOf(written: Type): Type | undefined {
  const type = resolve(soleType(written));
  if (type.kind === "map") return type.value;
  return type.kind === "object" ? (type.index?.value ?? type.fields[0]?.type) : undefined;
}

function nestedIn(field: Field): Nested | undefined {
  const derived = (type: Type | undefined): DeriveInput | undefined => {
    const only = type && soleType(type);
    return only?.kind === "named" &&
      lineageOf(only.definition).some(({ derives }) => derives.includes("Metric"))
      ? only.definition
      : undefined;
  };
  const direct = derived(field.type);
  if (direct) return { field, definition: direct, holder: undefined };
  const type = resolve(soleType(field.type));
  if (type.kind !== "array" && type.kind !== "set" && type.kind !== "map" && type.kind !== "object")
    return undefined;
  const definition = derived(
    type.kind === "map" ? type.value : type.kind === "object" ? type.index?.value : type.element,
  );
  return definition && { field, definition, holder: type.kind };
}

function checkBuckets(
  { field, type, buckets }: Family,
  held: Type,
  place: Place,
  cx: MacroContext,
): void {
  if (!buckets) return;
  const kind = resolve(soleType(held)).kind;
  if (type !== "histogram")
    cx.error(place, "`buckets` is for histograms", { help: 'add `type: "histogram"`' });
  else if (
    buckets.length === 0 ||
    buckets.some((bound, index) => !(bound > (buckets[index - 1] ?? -Infinity)))
  )
    cx.error(place, "`buckets` must be one or more rising numbers", {
      help: "write them as `[0.1, 0.5, 1]`",
    });
  else if (kind === "object" || kind === "named" || /^Histogram\b/.test(soleType(held).text))
    cx.error(place, `\`${field.name}\` brings its own buckets`, {
      help: "`buckets` is for a list of observations; pass them to `new Histogram([...])`",
    });
}

/** Checks that a field's type holds what its kind of metric needs, and gives the type of one series. */
function checkValues({ field, type, by }: Family, cx: MacroContext): Type {
  const values = valuesOf(field.type);
  const held = by ? values : field.type;
  const found = `\`${field.name}\` is \`${soleType(field.type).text}\``;
  if (!held) {
    if (isPrimitive(soleType(field.type)) || resolve(soleType(field.type)).kind === "array")
      cx.error(by!.place, `\`by\` names the keys of a map or a record, and ${found}`);
    return field.type;
  }
  if (type === "histogram") {
    const only = resolve(soleType(held));
    if (
      isPrimitive(only) ||
      only.kind === "map" ||
      (only.kind === "array" && !isSample(only.element))
    )
      cx.error(field, `a histogram needs many observations, and ${found}`, {
        help: "make it a `number[]`, or a `Histogram` from `derive.macro/runtime`",
      });
  } else if (!isSample(held) || /^Histogram\b/.test(soleType(held).text)) {
    const only = resolve(soleType(held));
    const remedy = isPrimitive(only)
      ? "make it a label with `@metric({ label: true })`"
      : only.kind === "array" || /^Histogram\b/.test(soleType(held).text)
        ? 'mark it `@metric({ type: "histogram" })`'
        : only.kind === "map" || (only.kind === "object" && only.index)
          ? 'name the label for its keys with `@metric({ by: "..." })`'
          : "derive `Metric` on its type";
    cx.error(field, `a metric is a number, and ${found}`, {
      help: `${remedy}, or leave it out with \`@skip("Metric")\``,
    });
  }
  return held;
}

export function readMetrics(input: DeriveInput, cx: MacroContext): Metrics {
  const prefix = lineageOf(input)
    .map((each) => cx.attribute(metric, each).prefix)
    .find(Boolean);
  const isPrefixValid = !prefix?.value || METRIC_NAME.test(prefix.value);
  if (!isPrefixValid)
    cx.error(prefix, `\`${prefix.value}\` cannot begin the name of a metric`, {
      note: METRIC_RULE,
    });
  const start = isPrefixValid && prefix?.value ? prefix.value.replace(/(?<![_:])$/, "_") : "";
  const metrics: Metrics = { labels: [], families: [], nested: [] };
  for (const field of input.fields.filter((each) => !isSkipped(each, "Metric"))) {
    const { type, name: renamed, label, by, buckets } = cx.attribute(metric, field);
    const name = renamed?.value ?? changeCase(field.name, "snake_case");
    const place = renamed ?? field;
    const nested = nestedIn(field);
    if (nested) {
      const key = type ?? renamed ?? by ?? buckets ?? (label.value ? label : undefined);
      if (key)
        cx.error(
          key,
          `\`${field.name}\` holds the metrics of \`${nested.definition.name}\`, which names and types them itself`,
          { help: "remove the attribute" },
        );
      metrics.nested.push(nested);
    } else if (label.value) {
      if (/^(object|array|tuple|map|set|function)$/.test(resolve(soleType(field.type)).kind))
        cx.error(
          field,
          `a label is one short text, and \`${field.name}\` is \`${field.type.text}\``,
          {
            help: 'for a series for each key of a map, write `@metric({ by: "..." })`',
          },
        );
      metrics.labels.push({ name, place, field });
    } else {
      const family: Family = {
        name: start + name,
        place,
        field,
        type: type?.value ?? "untyped",
        by: by?.value === undefined ? undefined : { name: by.value, place: by },
        buckets: buckets?.value,
      };
      checkBuckets(family, checkValues(family, cx), buckets!, cx);
      metrics.families.push(family);
    }
  }
  return metrics;
}

export const METRIC_NAME = /^[a-zA-Z_:][\w:]*$/;
export const METRIC_RULE =
  "Prometheus allows ASCII letters, digits, `_` and `:`, with no digit first";
