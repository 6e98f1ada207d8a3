// One face for Node's ports and workers, which are emitters, and for the browser's.
import { CLOSE, header } from "./wire.ts";

/** A `MessagePort`, a `Worker`, Node's `parentPort` or a Web Worker's `self`. */
export interface KindPort {
  postMessage(message: unknown): void;
}

type Listener = (message: unknown) => void;

interface NodePort extends KindPort {
  on(event: string, listener: Listener): unknown;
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

function nodeTransport(port: NodePort, onMessage: Listener, onClose: () => void): Transport {
  const isWorker = port.threadId !== undefined;
  let isListening = false;
  port.on(isWorker ? "exit" : "close", onClose);
  return {
    isClosed: hasClosed(port),
    listen(isOn) {
      if (isOn !== isListening) port[isOn ? "on" : "off"]("message", onMessage);
      isListening = isOn;
    },
    keepsMessages: () => !isWorker && port.listenerCount?.("message") === Number(isListening),
  };
}

function webTransport(port: WebPort, onMessage: Listener, onClose: () => void): Transport {
  port.addEventListener("message", (event) => onMessage(event.data));
  port.addEventListener("close", onClose);
  // An error with no message means that a worker's script did not load.
  if (port.terminate) port.addEventListener("error", (event) => "message" in event || onClose());
  // Browsers tell neither side that a port was closed or a worker ended, so we do.
  for (const name of ["close", "terminate"] as const) {
    const end = port[name];
    if (!end) continue;
    const announce = (): void => {
      port.postMessage(header(CLOSE));
      end.call(port);
      onClose();
    };
    Reflect.defineProperty(port, name, { value: announce, writable: true, configurable: true });
  }
  port.start?.();
  return { isClosed: false, listen() {}, keepsMessages: () => true };
}

export function openTransport(port: KindPort, onMessage: Listener, onClose: () => void): Transport {
  return typeof (port as NodePort).on === "function"
    ? nodeTransport(port as NodePort, onMessage, onClose)
    : webTransport(port as WebPort, onMessage, onClose);
}
