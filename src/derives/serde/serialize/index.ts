import {
  defineDerive,
  type Expression,
  isPrimitive,
  type MacroContext,
  quote,
  runtime,
  type Type,
  type WalkPlace,
} from "../../../toolkit/index.ts";
import { SERDE_ATTRIBUTES } from "../format/attributes.ts";
import { formOf } from "../format/forms.ts";
import { write } from "./code.ts";
import { writeDefinition } from "./definition.ts";
import { writerAt } from "./writer.ts";

export const Serialize = defineDerive({
  name: "Serialize",
  description: "toJSON(): the value as JSON, by serde's rules",
  attributes: SERDE_ATTRIBUTES,
  listsFieldsIn: "toJSON",
  expand(input, cx) {
    const site = writerAt(cx, input);
    const form = formOf(input, site);
    const isObject = form.kind === "struct" || (form.kind === "variants" && "tag" in form.tagging);
    const json = isObject
      ? quote.type`import("derive.macro/runtime").JsonObject`
      : quote.type`import("derive.macro/runtime").Json`;
    const isFlat =
      form.kind === "struct" &&
      !form.struct.type.index &&
      form.struct.fields.every(({ field, convert }) => !convert && isPrimitive(field.type));
    const body = writeDefinition(
      input,
      site,
      quote.expression`this`,
      isFlat ? quote.expression`1` : quote.expression`depth`,
    );
    // `JSON.stringify` passes the key. What holds the value passes the writers of its type arguments, and its depth.
    const parameters = isFlat
      ? []
      : [quote.expression`key`, quote.expression`writers`, quote.expression`depth`];
    return quote.members`
      /** The value as plain JSON. It throws a \`SerializeError\` for what JSON cannot hold. */
      toJSON(): ${json};
      toJSON(...${parameters}) {
        ${!isFlat && quote.statements`depth ??= 1;`};
        ${!isFlat && site.receive(input, quote.expression`writers`, runtime("writeValue"))};
        ${body};
      }
    `;
  },
});

/** A function that gives the JSON of a value of `type`, or throws. Compile errors go to `place`. */
export const jsonWriterOf = (type: Type, cx: MacroContext, place: WalkPlace): Expression =>
  quote.expression`(value) => ${write(type, writerAt(cx, place), quote.expression`value`, undefined, quote.expression`1`)}`;
