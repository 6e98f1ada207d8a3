// The two ends of a live reference: an export where the thing is, an import where it is used.
import { type Form, type Outline } from "./forms.ts";

export type Callable = (...args: unknown[]) => unknown;

/** Functions, promises and streams are all served as something to call. */
export class Export {
  id = 0;
  /** How many of its deliveries the peer has yet to release. */
  deliveries = 0;
  running = 0;
  isDisposed = false;
  /** The live arguments that it was called with, which are disposed of with it. */
  arguments: Set<Import> | undefined;

  constructor(
    readonly target: Callable,
    readonly receiver: unknown,
    readonly signature: Outline,
    readonly onRelease?: () => void,
  ) {}
}

/** It must not refer to its proxy, or the proxy would never be collected. */
export class Import {
  deliveries = 1;
  /** For a callback or a signal, the proxy to use if it arrives again. */
  proxy: WeakRef<object> | undefined;
  /** The exports that it was passed to. */
  owners: Export[] | undefined;
  /** For a promise or a stream, the calls that disposal cuts short. */
  waits: Set<number> | undefined;
  /** For a promise or an iterable, the live parts that it has given, which are disposed of with it. */
  parts: Import[] | undefined;

  constructor(readonly id: number) {}
}

/** What the stand-ins for a peer's live parts ask of their connection. */
export interface Peer {
  readonly imports: ReadonlyMap<number, Import>;
  /** Releases a reference once its stand-in is garbage. */
  readonly collector: FinalizationRegistry<Import>;
  adopt(entry: Import): Import;
  isLive(entry: Import): boolean;
  call(target: Import, signature: Outline, args: unknown[]): Promise<unknown>;
  release(entry: Import): void;
  dispose(entry: Import): void;
}

export const ignore = (): void => {};

/** Spelt so that the declarations also compile in a project whose `lib` lacks it. */
type DisposeKey = SymbolConstructor["dispose" & keyof SymbolConstructor];

/** The key of `[Symbol.dispose]`. Where the engine lacks it, that which compilers fall back on. */
export const disposeKey = (): DisposeKey => Symbol.dispose ?? Symbol.for("Symbol.dispose");

export function exportPromise(promise: PromiseLike<unknown>, { item }: Outline): Export {
  // Its rejection is now the peer's to handle.
  const settled = Promise.resolve(promise);
  settled.catch(ignore);
  return new Export(() => settled, undefined, { result: item });
}

const outcomes = /* @__PURE__ */ new WeakMap<AbortSignal, Callable>();
let lostSignals: FinalizationRegistry<(outcome: unknown[]) => void> | undefined;

/** Apart from `outcomeOf`, so that no closure holds the signal. */
const onAbort = (settle: (outcome: unknown[]) => void) =>
  function (this: AbortSignal): void {
    settle([this.reason]);
  };

/** A function whose promise gives `[reason]` when the signal aborts, or `[]` once it never can. */
export function outcomeOf(signal: AbortSignal): Callable {
  if (!outcomes.has(signal)) {
    let settle!: (outcome: unknown[]) => void;
    const outcome = new Promise((resolve) => (settle = resolve));
    signal.addEventListener("abort", onAbort(settle), { once: true });
    (lostSignals ??= new FinalizationRegistry((held) => held([]))).register(signal, settle);
    outcomes.set(signal, () => outcome);
  }
  return outcomes.get(signal)!;
}

export const STEPS = ["next", "return", "throw"] as const;

/** A step gives `[done, yielded, returned]`. */
export const stepSignature = (item: Form): Outline => ({ result: { first: [undefined, item] } });

export const openSignature = (item: Form): Outline => ({ result: { stream: true, item } });

export function exportIterator(iterator: AsyncIterator<unknown>, { item }: Outline): Export {
  let isFinished = false;
  const step = async (index: unknown, argument: unknown): Promise<unknown[]> => {
    const name = STEPS.find((_, position) => position === index);
    if (!name) throw new TypeError("the peer sent a malformed message");
    if (name === "return") isFinished = true;
    if (!iterator[name]) {
      if (name === "throw") throw argument;
      return [true, undefined, argument];
    }
    try {
      const { done, value } = await iterator[name](argument);
      isFinished = Boolean(done);
      return done ? [true, undefined, value] : [false, value];
    } catch (error) {
      isFinished = true;
      throw error;
    }
  };
  const stop = (): void => void (isFinished || step(1, undefined).catch(ignore));
  return new Export(step, undefined, stepSignature(item), stop);
}

/** Each loop over it on the far side gets an iterator of its own. */
export const exportIterable = (iterable: AsyncIterable<unknown>, { item }: Outline): Export =>
  new Export(() => iterable[Symbol.asyncIterator](), undefined, openSignature(item));
