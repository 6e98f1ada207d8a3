import { afterCloning, cloneCyclic } from "./clone-cyclic.ts";
import { cloneValue } from "./clone.ts";
import type { Cloner } from "./copy.ts";
import { equalValues } from "./equal.ts";
import { hashValue } from "./hash.ts";
import { isObject } from "./values.ts";

/** Maps each object key to the first equal key that was stored, which the native collection holds. */
class KeyIndex<K> {
  readonly #buckets = new Map<number, K[]>();

  find(key: K): K {
    if (!isObject(key)) return key;
    return this.#buckets.get(hashValue(key))?.find((stored) => equalValues(stored, key)) ?? key;
  }

  add(key: K): K {
    if (!isObject(key)) return key;
    const hash = hashValue(key);
    const bucket = this.#buckets.get(hash);
    const stored = bucket?.find((candidate) => equalValues(candidate, key));
    if (stored) return stored;
    if (!bucket?.push(key)) this.#buckets.set(hash, [key]);
    return key;
  }

  remove(key: K): K {
    if (!isObject(key)) return key;
    const hash = hashValue(key);
    const bucket = this.#buckets.get(hash) ?? [];
    const index = bucket.findIndex((stored) => equalValues(stored, key));
    if (index < 0) return key;
    if (bucket.length === 1) this.#buckets.delete(hash);
    return bucket.splice(index, 1)[0]!;
  }

  clear(): void {
    this.#buckets.clear();
  }
}

/** A `Map` whose keys are matched by `hashCode` and `equals`. A key must not change while stored. */
export class HashMap<K, V> extends Map<K, V> {
  readonly #keys = new KeyIndex<K>();

  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    for (const [key, value] of entries ?? []) this.set(key, value);
  }

  override get(key: K): V | undefined {
    return super.get(this.#keys.find(key));
  }

  override has(key: K): boolean {
    return super.has(this.#keys.find(key));
  }

  override set(key: K, value: V): this {
    return super.set(this.#keys.add(key), value);
  }

  override delete(key: K): boolean {
    return super.delete(this.#keys.remove(key));
  }

  override clear(): void {
    this.#keys.clear();
    super.clear();
  }

  /** A deep clone. */
  clone(): HashMap<K, V> {
    return this.copyEntries("clone", cloneValue, cloneValue);
  }

  /** @internal */
  copyEntries(method: string, copyValue: Cloner<V>, copyKey: Cloner<K>): HashMap<K, V> {
    return cloneCyclic(
      this,
      () => new HashMap<K, V>(),
      (clone) => {
        const entries: [K, V][] = [];
        for (const [key, value] of this) entries.push([copyKey(key), copyValue(value)]);
        // In a cycle a key may still be empty, and would be filed under the wrong hash.
        afterCloning(() => entries.forEach(([key, value]) => clone.set(key, value)));
      },
      method,
    );
  }
}

/** A `Set` whose elements are matched by `hashCode` and `equals`. One must not change while stored. */
export class HashSet<T> extends Set<T> {
  readonly #keys = new KeyIndex<T>();

  constructor(values?: Iterable<T> | null) {
    super();
    for (const value of values ?? []) this.add(value);
  }

  override has(value: T): boolean {
    return super.has(this.#keys.find(value));
  }

  override add(value: T): this {
    return super.add(this.#keys.add(value));
  }

  override delete(value: T): boolean {
    return super.delete(this.#keys.remove(value));
  }

  override clear(): void {
    this.#keys.clear();
    super.clear();
  }

  /** A deep clone. */
  clone(): HashSet<T> {
    return this.copyEntries("clone", cloneValue);
  }

  /** @internal */
  copyEntries(method: string, copyValue: Cloner<T>): HashSet<T> {
    return cloneCyclic(
      this,
      () => new HashSet<T>(),
      (clone) => {
        const values: T[] = [];
        for (const value of this) values.push(copyValue(value));
        afterCloning(() => values.forEach((value) => clone.add(value)));
      },
      method,
    );
  }
}
