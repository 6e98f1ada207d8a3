// The names that Prometheus forbids, and those that would clash.
import type { DeriveInput, MacroContext } from "../../../toolkit/index.ts";
import { METRIC_NAME, METRIC_RULE, type Metrics, type Named, readMetrics } from "./read.ts";

const RENAME = 'name it with `@metric({ name: "..." })`';

function checkLabel({ name, place }: Named, help: string | undefined, cx: MacroContext): void {
  if (!/^(?!__)[a-zA-Z_]\w*$/.test(name))
    cx.error(place, `\`${name}\` cannot be the name of a label`, {
      note: "Prometheus allows ASCII letters, digits and `_`, with no digit or `__` first",
      help,
    });
}

function checkFamilies({ families }: Metrics, cx: MacroContext): void {
  const owners = new Map<string, string>();
  for (const { name, place, type, field, by } of families) {
    if (!METRIC_NAME.test(name))
      cx.error(place, `\`${name}\` cannot be the name of a metric`, {
        note: METRIC_RULE,
        help: place === field ? RENAME : undefined,
      });
    if (by) checkLabel(by, undefined, cx);
    const names = (type === "histogram" ? ["", "_bucket", "_sum", "_count"] : [""]).map(
      (suffix) => name + suffix,
    );
    const taken = names.find((each) => owners.has(each));
    if (taken !== undefined)
      cx.error(
        place,
        `\`${owners.get(taken)}\` and \`${field.name}\` both write the metric \`${taken}\``,
        { help: RENAME },
      );
    for (const each of names) owners.set(each, field.name);
  }
}

/** The labels that the samples of a type have, those of the types that it holds included. */
function innerLabels(
  metrics: Metrics,
  holders: DeriveInput[],
  cx: MacroContext,
): Map<string, string> {
  const found = new Map<string, string>();
  for (const { by, type, field } of metrics.families) {
    if (by) found.set(by.name, `the keys of \`${field.name}\``);
    if (type !== "histogram") continue;
    found.set("le", `the buckets of \`${field.name}\``);
    if (by?.name === "le")
      cx.error(by.place, "the label `le` is taken by the buckets of a histogram");
  }
  for (const { field, definition } of metrics.nested) {
    if (holders.some(({ node }) => node === definition.node)) {
      cx.error(field, `the metrics of \`${definition.name}\` would contain themselves`, {
        help: 'leave the field out with `@skip("Metric")`',
      });
      continue;
    }
    const inner = readMetrics(definition, cx);
    for (const { name } of inner.labels) found.set(name, `\`${definition.name}\``);
    for (const [name, owner] of innerLabels(inner, [...holders, definition], cx))
      found.set(name, owner);
  }
  return found;
}

export function checkNames(input: DeriveInput, metrics: Metrics, cx: MacroContext): void {
  checkFamilies(metrics, cx);
  const taken = innerLabels(metrics, [input], cx);
  for (const label of metrics.labels) {
    checkLabel(label, label.place === label.field ? RENAME : undefined, cx);
    if (taken.has(label.name))
      cx.error(label.place, `the label \`${label.name}\` is taken by ${taken.get(label.name)}`, {
        help: RENAME,
      });
    taken.set(label.name, `\`${label.field.name}\``);
  }
}
