// One face for Node's ports and workers, which are emitters, and for the browser's.
import { CLOSE, header } from "./wire.ts";

/** A `MessagePort`, a `Worker`, Node's `parentPort` or a Web Worker's `self`. */
export interface KindPort {
  postMessage(message: unknown): void;
}

type Listener = (message: unknown) => void;

interface NodePort extends KindPort {
  on(event: string | symbol, listener: Listener): unknown;
  off(event: string, listener: Listener): unknown;
  listenerCount(event: string): number;
  threadId?: number;
  hasRef?(): boolean;
  ref(): void;
  unref(): void;
}

interface WebPort extends KindPort {
  addEventListener(event: string, listener: (event: { data?: unknown }) => void): void;
  start?(): void;
  close?(): void;
  terminate?(): void;
}

export interface PortEvents {
  message: Listener;
  /** A message came that the platform could not rebuild. */
  loss(cause: unknown): void;
  close(cause: unknown): void;
}

export interface Transport {
  readonly isClosed: boolean;
  /** In Node a listener keeps the process alive, so there is one only while it is needed. */
  listen(isOn: boolean): void;
  /** Whether messages wait while we do not listen, rather than get lost. */
  keepsMessages(): boolean;
}

export function checkPort(port: unknown): void {
  const { window, postMessage, on, addEventListener } = Object(port) as Record<string, unknown>;
  // Any page can post to a window, so it cannot stand for one peer.
  if (port && window === port)
    throw new TypeError("a window is no private channel; post it a `MessagePort`, and use that");
  if (typeof postMessage !== "function" || typeof (on ?? addEventListener) !== "function")
    throw new TypeError(
      `expected a \`MessagePort\` or a worker, found ${port === null ? port : typeof port}`,
    );
}

/** A port that has closed says so only by refusing to keep the process alive. */
function hasClosed(port: NodePort): boolean {
  if (!port.hasRef || port.hasRef()) return port.threadId === -1;
  port.ref();
  const isOpen = port.hasRef();
  port.unref();
  return !isOpen;
}

/** A worker that fails closes its port first, and says why a moment later. */
const EXIT_GRACE_MS = 200;

/** Gives whether the worker's end is closed already. */
function watchWorker(worker: NodePort, { close }: PortEvents): boolean {
  let failure: unknown;
  // Unlike a listener for "error", this leaves an unhandled one to end the process.
  const { errorMonitor } = worker.constructor as { errorMonitor?: symbol };
  if (errorMonitor) worker.on(errorMonitor, (error) => (failure = error));
  worker.on("exit", (code) =>
    close(failure ?? new Error(`the worker exited with code ${code as number}`)),
  );
  // Only the port inside a worker hears that `parentPort` was closed by a thread that lives on.
  const key = Object.getOwnPropertySymbols(worker).find(
    (each) => each.description === "kPublicPort",
  );
  const inner = key && (Reflect.get(worker, key) as NodePort | null);
  const closeSoon = (): void => {
    const timer = setTimeout(
      () => close(failure ?? new Error("the worker closed its port")),
      EXIT_GRACE_MS,
    );
    worker.on("exit", () => clearTimeout(timer));
  };
  if (inner && hasClosed(inner)) closeSoon();
  else inner?.on("close", closeSoon);
  return hasClosed(worker);
}

function nodeTransport(port: NodePort, events: PortEvents): Transport {
  const isWorker = port.threadId !== undefined;
  const onMessage = events.message;
  let isListening = false;
  port.on("messageerror", events.loss);
  if (!isWorker) port.on("close", () => events.close(new Error("its port was closed")));
  return {
    isClosed: isWorker ? watchWorker(port, events) : hasClosed(port),
    listen(isOn) {
      if (isOn !== isListening) port[isOn ? "on" : "off"]("message", onMessage);
      isListening = isOn;
    },
    keepsMessages: () => !isWorker && port.listenerCount?.("message") === Number(isListening),
  };
}

/** Tells the peer when this page goes for good. The port is held weakly, so that it can still be freed. */
function closeWithPage(port: WeakRef<WebPort>): void {
  const page = globalThis as Partial<EventTarget>;
  page.addEventListener?.("pagehide", (event) => {
    if (!(event as { persisted?: boolean }).persisted) port.deref()?.close?.();
  });
}

function webTransport(port: WebPort, { message, loss, close }: PortEvents): Transport {
  port.addEventListener("message", (event) => message(event.data));
  port.addEventListener("messageerror", () => loss(undefined));
  port.addEventListener("close", () => close(new Error("its port was closed")));
  // An error with no message means that a worker's script did not load.
  if (port.terminate)
    port.addEventListener(
      "error",
      (event) => "message" in event || close(new Error("the worker's script did not load")),
    );
  // Browsers tell neither side that a port was closed or a worker ended, so we do.
  for (const name of ["close", "terminate"] as const) {
    const end = port[name];
    if (!end) continue;
    const announce = (): void => {
      port.postMessage(header(CLOSE));
      end.call(port);
      close(new Error(`\`${name}()\` was called on it`));
    };
    Reflect.defineProperty(port, name, { value: announce, writable: true, configurable: true });
  }
  if (port.start) closeWithPage(new WeakRef(port));
  port.start?.();
  return { isClosed: false, listen() {}, keepsMessages: () => true };
}

export function openTransport(port: KindPort, events: PortEvents): Transport {
  return typeof (port as NodePort).on === "function"
    ? nodeTransport(port as NodePort, events)
    : webTransport(port as WebPort, events);
}
