// What stands in on this side for the peer's functions, promises and streams.
import { isObject, isPlain } from "../values.ts";
import { ANY, type Outline } from "./forms.ts";
import {
  type Callable,
  disposeKey,
  ignore,
  Import,
  openSignature,
  type Peer,
  STEPS,
  stepSignature,
} from "./references.ts";
import * as wire from "./wire.ts";

type Step = (index: number, argument: unknown) => Promise<IteratorResult<unknown>>;

function disposable<T extends object>(target: T, dispose: () => void): T {
  const descriptor = { value: dispose, writable: true, configurable: true };
  return Object.defineProperty(target, disposeKey(), descriptor);
}

function iteratorOf(step: Step, dispose: () => void): AsyncIterableIterator<unknown> {
  const iterator: AsyncIterableIterator<unknown> = {
    next: (argument?: unknown) => step(0, argument),
    return: (argument) => step(1, argument),
    throw: (argument) => step(2, argument),
    [Symbol.asyncIterator]: () => iterator,
  };
  return disposable(iterator, dispose);
}

/** An iterator that can be used at once, over a stream that is still on its way. */
function awaitedIterator(arriving: Promise<unknown>): AsyncIterableIterator<unknown> {
  const opened = (arriving as Promise<AsyncIterable<unknown>>).then(
    (stream) => stream[Symbol.asyncIterator]() as AsyncGenerator & Partial<Disposable>,
  );
  opened.catch(ignore);
  return iteratorOf(
    async (index, argument) => (await opened)[STEPS[index]!](argument),
    () => void opened.then((iterator) => iterator[disposeKey()]?.(), ignore),
  );
}

function remoteIterator(connection: Peer, entry: Import, { item }: Outline): object {
  const signature = stepSignature(item);
  let isFinished = false;
  const step: Step = async (index, argument) => {
    if (isFinished && index === 2) throw argument;
    // Leaving a loop is no error, even when the stream is gone.
    if (isFinished || (index === 1 && !connection.isLive(entry)))
      return { done: true, value: index === 1 ? argument : undefined };
    let done = true;
    try {
      const reply = (await connection.call(entry, signature, [index, argument])) as unknown[];
      done = Boolean(reply[0]);
      return { done, value: reply[done ? 2 : 1] } as IteratorResult<unknown>;
    } finally {
      if (done && connection.isLive(entry)) {
        isFinished = true;
        connection.release(entry);
      }
    }
  };
  // The methods hold `step`, so one that is taken off the iterator goes on working.
  connection.collector.register(step, entry);
  return iteratorOf(step, () => connection.dispose(entry));
}

function remoteFunction(
  connection: Peer,
  entry: Import,
  outline: Outline,
  streams: boolean,
): Callable {
  const proxy: Callable = streams
    ? (...args) => awaitedIterator(connection.call(entry, outline, args))
    : (...args) => connection.call(entry, outline, args);
  connection.collector.register(proxy, entry);
  return disposable(proxy, () => connection.dispose(entry));
}

function remotePromise(connection: Peer, entry: Import, { item }: Outline): object {
  const promise = connection.call(entry, { result: item }, []);
  const release = (): void => connection.release(entry);
  // This also handles the rejection, as a receiver need not await all that it is sent.
  promise.then(release, release);
  return promise;
}

function remoteIterable(connection: Peer, entry: Import, { item }: Outline): object {
  const open = (): AsyncIterator<unknown> =>
    awaitedIterator(connection.call(entry, openSignature(item), []));
  connection.collector.register(open, entry);
  return disposable({ [Symbol.asyncIterator]: open }, () => connection.dispose(entry));
}

/** It also aborts when the channel fails, as whoever could have aborted it is then out of reach. */
function remoteSignal(connection: Peer, entry: Import): AbortSignal {
  const controller = new AbortController();
  const settle = (outcome: unknown): void => {
    const isDisposed = entry.deliveries === 0;
    connection.release(entry);
    if (!isDisposed && Array.isArray(outcome) && outcome.length > 0) controller.abort(outcome[0]);
  };
  entry.waits = new Set();
  connection.call(entry, ANY, []).then(settle, (error) => settle([error]));
  return controller.signal;
}

/** The stand-in for the peer's reference `id`, which was sent under `tag`. */
export function proxyFor(
  connection: Peer,
  id: number,
  tag: number,
  outline: Outline,
): [Import, unknown] {
  if (tag === wire.FUNCTION || tag === wire.STREAM_FUNCTION || tag === wire.SIGNAL) {
    const known = connection.imports.get(id);
    const earlier = known?.proxy?.deref();
    if (earlier) {
      known!.deliveries += 1;
      return [known!, earlier];
    }
    const entry = connection.adopt(new Import(id));
    const proxy =
      tag === wire.SIGNAL
        ? remoteSignal(connection, entry)
        : remoteFunction(connection, entry, outline, tag === wire.STREAM_FUNCTION);
    entry.proxy = new WeakRef(proxy);
    return [entry, proxy];
  }
  const entry = connection.adopt(new Import(id));
  entry.waits = new Set();
  if (tag !== wire.ITERATOR) entry.parts = [];
  const make =
    tag === wire.PROMISE ? remotePromise : tag === wire.ITERATOR ? remoteIterator : remoteIterable;
  return [entry, make(connection, entry, outline)];
}

interface Holding {
  connection: Peer;
  imports: readonly Import[];
  start: number;
  end: number;
}

const holdings = /* @__PURE__ */ new WeakMap<object, Holding>();

/** Has a received value answer for the live parts that were read since `start`. */
export function own(value: unknown, connection: Peer, imports: Import[], start: number): void {
  if (!isObject(value)) return;
  holdings.set(value, { connection, imports, start, end: imports.length });
  if (isPlain(value) || Array.isArray(value)) makeDisposable(value);
}

export function makeDisposable(value: object): void {
  if (!(disposeKey() in value) && Object.isExtensible(value))
    disposable(value, () => disposeKind(value));
}

/** Frees the far side of the live parts that arrived in a value. */
export function disposeKind(value: unknown): void {
  if (typeof value === "function") return (value as Partial<Disposable>)[disposeKey()]?.();
  const holding = holdings.get(value as object);
  if (!holding) return;
  holdings.delete(value as object);
  const { connection, imports, start, end } = holding;
  for (const entry of imports.slice(start, end)) connection.dispose(entry);
}
