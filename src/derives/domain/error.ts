import {
  attr,
  defineAttribute,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Field,
  lineageOf,
  quote,
  runtime,
  THIS,
} from "../../toolkit/index.ts";
import { formatText } from "../enums/display/writer.ts";

const error = defineAttribute(
  "error",
  { type: attr.string().spanned().optional() },
  { yields: true },
);
const source = defineAttribute("source", { field: attr.flag() }, { yields: true });

function sourceOf(input: DeriveInput, cx: DeriveContext): Field | undefined {
  const marked = input.fields.filter((field) => cx.attribute(source, field));
  const [field, second] = marked.filter(({ inherited }) => !inherited);
  const other =
    second ??
    (field &&
      input.fields.find((each) => each !== field && each.name === "cause" && !each.private));
  if (other)
    cx.error(
      field!,
      `\`${field!.name}\` and \`${other.name}\` would both be the cause of \`${input.name}\``,
      {
        help: "an error has one cause: keep one `@source`, or one field named `cause`",
      },
    );
  const chosen = field ?? marked.at(-1);
  return chosen?.name === "cause" && !chosen.private ? undefined : chosen;
}

function checkClass(input: DeriveInput, cx: DeriveContext): void {
  const root = lineageOf(input).at(-1)!;
  const mayBeError = root.superclass ? !input.contents : root.ambient;
  if (!input.isClass || !mayBeError)
    cx.error(input, `\`Error\` works on a subclass of \`Error\`, and \`${input.name}\` is none`, {
      help: `declare it as \`class ${input.name} extends Error\``,
    });
  const named = input.parameters.find(({ field }) => field?.name === "name" && !field.private);
  if (named)
    cx.error(named, `the field \`name\` would hide the name of the error \`${input.name}\``, {
      help: "call it something else",
    });
}

export const ErrorDerive = defineDerive({
  name: "Error",
  description: 'name, message from @error("no user {id}"), cause and stack, on a subclass of Error',
  supports: ["struct"],
  attributes: [error, source],
  followsSubclasses: "always",
  initializer: "~describe",
  yields: true,
  expand(input, cx) {
    checkClass(input, cx);
    const format = lineageOf(input)
      .map((each) => cx.attribute(error, each))
      .find((each) => each?.value !== undefined);
    const message = format && quote.expression`() => ${formatText(format, input, cx)}`;
    const cause = sourceOf(input, cx)?.access(THIS);
    return quote.members`
      /** @internal */
      static "~name" = ${runtime("nameError")}(this, ${input.name});
      /** @internal */
      "~describe"(constructed) {
        ${runtime("describeError")}(this, ${cx.self}, constructed, ${message}, ...${cause ? [cause] : []});
      }
    `;
  },
});
