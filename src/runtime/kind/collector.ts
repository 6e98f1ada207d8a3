import type { Import } from "./references.ts";

/** So many new proxies are worth a collection, once they have stopped coming for this long. */
const MANY = 1000;
const QUIET_MS = 100;
/** More than V8 lets buffers grow by before it collects. It is never touched, so it takes no pages. */
const PRESSURE_BYTES = 80 * 2 ** 20;

/**
 * Tells when a proxy is garbage. A proxy is small here and may hold much on the far side, and an idle
 * thread never collects. So after a burst of them the engine is shown that memory, as a buffer.
 */
export class Collector {
  readonly #registry: FinalizationRegistry<Import>;
  /** The proxies that no prompt has been spent on. */
  #count = 0;
  #isWaiting = false;

  constructor(
    onGarbage: (entry: Import) => void,
    readonly liveCount: () => number,
  ) {
    this.#registry = new FinalizationRegistry(onGarbage);
  }

  watch(proxy: object, entry: Import): void {
    this.#registry.register(proxy, entry);
    if (++this.#count >= MANY && !this.#isWaiting) this.#promptWhenQuiet();
  }

  #promptWhenQuiet(): void {
    const before = this.#count;
    this.#isWaiting = true;
    const check = (): void => {
      if (this.#count > before) return this.#promptWhenQuiet();
      this.#isWaiting = false;
      // A burst that has only paused keeps a few prompts for its tail.
      this.#count = Math.min(before - MANY, 4 * MANY);
      try {
        if (this.liveCount() > 0) new ArrayBuffer(PRESSURE_BYTES);
      } catch {
        // An engine that is this short of memory collects by itself.
      }
    };
    setTimeout(check, QUIET_MS).unref?.();
  }
}
