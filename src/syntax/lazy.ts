/** A function that computes its value once, when first called. */
export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** `map.get(key)`, after storing `create()` there if it has nothing yet. */
export function remember<K, V>(
  map: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known!;
  const value = create();
  map.set(key, value);
  return value;
}
