import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  primitiveOf,
  quote,
  runtime,
  type Statement,
  THIS,
} from "../../../toolkit/index.ts";
import { switchOnVariant } from "../../enums/lookup.ts";
import { readField } from "../../reflection/fields.ts";
import { checkNames } from "./names.ts";
import { type Family, type Label, metric, type Nested, readMetrics } from "./read.ts";

const VALUE = quote.expression`value`;
const SAMPLES = {
  counter: "counterSample",
  histogram: "histogramSamples",
  gauge: "gaugeSample",
  untyped: "gaugeSample",
} as const;

/** A numeric enum's number tells a reader nothing, so its name is the label. */
function labelValue({ field }: Label, self: Expression, cx: DeriveContext): Expression {
  const { type } = field;
  const value = readField(self, field);
  if (type.kind !== "named" || type.definition.shape !== "enum" || primitiveOf(type) !== "number")
    return value;
  const lookup = cx.helper(
    "labelOf",
    type,
    () => quote.expression`function (value) {
    ${switchOnVariant(type.definition, VALUE, ({ name }) => quote.statements`return ${name};`)};
    return value;
  }`,
  );
  return quote.expression`${lookup}(${value})`;
}

function familyText(
  { name, type, field, by, buckets }: Family,
  self: Expression,
  labels: Expression,
): (string | Expression)[] {
  const help = field.docs.replace(/\s*\n\s*/g, " ").replaceAll("\\", "\\\\");
  const args = [name, labels, readField(self, field), ...(buckets ? [buckets] : [])];
  const write = runtime(SAMPLES[type]);
  return [
    `${help && `# HELP ${name} ${help}\n`}# TYPE ${name} ${type}\n`,
    by
      ? quote.expression`${runtime("keyedSamples")}(${write}, ${by.name}, ...${args})`
      : quote.expression`${write}(...${args})`,
  ];
}

function nestedText(
  { field, definition, holder }: Nested,
  self: Expression,
  labels: Expression,
): Expression {
  const held = readField(self, field);
  const values =
    holder === "map"
      ? quote.expression`${held}?.values()`
      : holder === "object"
        ? quote.expression`Object.values(${held} ?? {})`
        : holder
          ? held
          : [held];
  const each = quote.local("each");
  return quote.expression`${runtime("nestedMetrics")}(${labels}, ${values}, (${each}) => ${definition.call(each, "toPrometheus")})`;
}

function exposition(input: DeriveInput, self: Expression, cx: DeriveContext): Statement[] {
  const metrics = readMetrics(input, cx);
  checkNames(input, metrics, cx);
  const labelText = quote.text(
    metrics.labels.flatMap((label, index) => [
      `${index > 0 ? "," : ""}${label.name}="`,
      quote.expression`${runtime("labelValue")}(${labelValue(label, self, cx)})`,
      '"',
    ]),
  );
  const labels = metrics.labels.length > 0 ? quote.expression`labels` : labelText;
  const text = quote.text([
    ...metrics.families.flatMap((family) => familyText(family, self, labels)),
    ...metrics.nested.map((nested) => nestedText(nested, self, labels)),
  ]);
  return quote.statements`
    ${metrics.labels.length > 0 && quote.statements`const labels = ${labelText};`};
    return ${metrics.nested.length > 0 ? quote.expression`${runtime("mergeMetrics")}(${text})` : text};
  `;
}

export const Metric = defineDerive({
  name: "Metric",
  description: "toPrometheus(): the fields in Prometheus's text exposition format",
  listsFieldsIn: "toPrometheus",
  supports: ["struct"],
  attributes: [metric],
  expand(input, cx) {
    const merged = (values: Expression): Expression =>
      quote.expression`${runtime("mergeMetrics")}(Array.from(${values}, (each) => ${input.call(quote.expression`each`, "toPrometheus")}).join(""))`;
    if (!input.isClass)
      return quote.members`
        /** The metrics of one value, or of several as one family each, in Prometheus's text format. */
        static toPrometheus(value: ${input.type} | Iterable<${input.type}>): string {
          if (Symbol.iterator in value) return ${merged(VALUE)};
          ${exposition(input, VALUE, cx)};
        }
      `;
    return quote.members`
      /** The metrics, in Prometheus's text format. */
      toPrometheus(): string { ${exposition(input, THIS, cx)}; }

      /** The metrics of several instances, which their labels tell apart, as one family each. */
      static toPrometheus(instances: Iterable<${input.type}>): string { return ${merged(quote.expression`instances`)}; }
    `;
  },
});
