// What sort of object a value is, in whichever realm it was made.
import { HashMap, HashSet } from "../collections.ts";
import { tagOf } from "../values.ts";
import * as wire from "./wire.ts";

/** What the platform clones faithfully. It turns much else into an empty object without a word. */
export const CLONED =
  /^(RegExp|Boolean|Number|String|BigInt|(Shared)?ArrayBuffer|DataView|\w+\d\w*Array|Blob|FileList|CryptoKey|Image(Data|Bitmap)|DOM(Point|Rect|Matrix|Quad)\w*|FileSystem\w+Handle|WebAssembly\.Module)$/;

export const isError = (value: object, tag: string): boolean =>
  tag === "Error" || tag === "DOMException" || value instanceof Error;

export function errorClassOf(error: object): number {
  const prototype = Object.getPrototypeOf(error) as object | null;
  if (!prototype) return 0;
  const index = wire.ERROR_CLASSES.indexOf(prototype.constructor?.name);
  return index < 0 ? errorClassOf(prototype) : index;
}

export const keysOf = (value: object, tag: string): string[] =>
  isError(value, tag)
    ? [...new Set([...wire.ERROR_KEYS.filter((key) => key in value), ...Object.keys(value)])]
    : Object.keys(value);

/**
 * A view with a buffer of just its own bytes, since the platform clones the whole buffer. Shared
 * memory stays shared.
 */
export function withOwnBytes(view: ArrayBufferView): ArrayBufferView {
  const { buffer, byteOffset, byteLength } = view;
  if (byteLength === buffer.byteLength || tagOf(buffer) === "SharedArrayBuffer") return view;
  const View = view.constructor as new (bytes: ArrayBufferLike) => ArrayBufferView;
  return new View(buffer.slice(byteOffset, byteOffset + byteLength));
}

/** Whether a copy that the platform makes would lose the value's class. Node has classes of its own for a `Blob`. */
export const isSubclassed = (value: object, tag: string): boolean =>
  (ArrayBuffer.isView(value) ||
    /^(Date|RegExp|URL|URLSearchParams|ArrayBuffer|Blob|File)$/.test(tag)) &&
  value.constructor.name.replace(/^(Cloned|Transferable)(?=Blob$|File$)/, "") !== tag;

/** An instance of a subclass has none, as it would lose its class. */
export function collectionTag(value: object, tag: string): number | undefined {
  const type = value.constructor;
  if (type === HashMap) return wire.HASH_MAP;
  if (type === HashSet) return wire.HASH_SET;
  if (type?.name !== tag) return undefined;
  return tag === "Array"
    ? wire.ARRAY
    : tag === "Map"
      ? wire.MAP
      : tag === "Set"
        ? wire.SET
        : undefined;
}
