// All that goes on over one port: calls each way, and the tables of live references.
import type { Form, Outline } from "./forms.ts";
import { Mailbox } from "./mailbox.ts";
import { checkPort, type KindPort, openTransport, type Transport } from "./port.ts";
import { Reader } from "./reader.ts";
import type { Callable, Export, Import, Peer } from "./references.ts";
import * as wire from "./wire.ts";
import { Writer } from "./writer.ts";

interface Call {
  target: Import;
  result: Form;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** How soon an idle connection stops listening. Doing so after every call would slow calls down. */
const REVIEW_MS = 10;
/** How often an idle one looks for word of the values that it has sent. */
const POLL_MS = 100;

const causedBy = (cause: unknown): ErrorOptions => (cause === undefined ? {} : { cause });
const disposedError = (): Error => new Error("this reference to the peer has been disposed of");

export class Connection implements Peer {
  readonly mailbox: Mailbox = new Mailbox(this);
  readonly exports = new Map<number, Export>();
  readonly imports = new Map<number, Import>();
  readonly calls = new Map<number, Call>();
  readonly collector = new FinalizationRegistry<Import>((entry) => this.release(entry));
  isClosed: boolean;
  /** The exports that are bare functions, so that one passed twice arrives as one. */
  readonly #callbacks = new Map<Callable, Export>();
  readonly #transport: Transport;
  /** Why the channel closed, where that is known. */
  #cause: unknown;
  /** The peer has been told of a loss, and nothing has come since. Telling it again could go on for ever. */
  #hasToldOfLoss = false;
  #lastId = 0;
  #releases: wire.Message | undefined;
  #isReviewDue = false;
  #poll: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly port: KindPort) {
    this.#transport = openTransport(port, {
      message: (message) => this.#onMessage(message),
      loss: (cause) => this.#onLoss(cause),
      close: (cause) => this.#close(cause),
    });
    this.isClosed = this.#transport.isClosed;
  }

  // Messages.

  post(message: wire.Message): void {
    if (!this.isClosed) this.port.postMessage(message);
  }

  writer(operation: number, first: number, second?: number): Writer {
    return new Writer(wire.header(operation, first, second), this.#callbacks);
  }

  /** Posts a message, and then serves its live parts. If it cannot be posted, nothing changes. */
  postWritten({ message, exports }: Writer): void {
    if (exports.length > 0)
      message[wire.REFERENCES] = exports.map((entry) => (entry.id ||= ++this.#lastId));
    this.post(message);
    for (const entry of exports) {
      entry.deliveries += 1;
      this.exports.set(entry.id, entry);
      if (!entry.receiver) this.#callbacks.set(entry.target, entry);
    }
    if (exports.length === 0) return;
    if (this.isClosed) this.#close();
    else this.#transport.listen(true);
  }

  /** Reads a message. If that fails, its live parts are given back. */
  read<T>(message: wire.Message, read: (reader: Reader) => T): T {
    const reader = new Reader(message, this);
    try {
      return read(reader);
    } catch (error) {
      for (const entry of reader.imports) this.dispose(entry);
      this.#refuse(message, reader.imports.length);
      throw error;
    }
  }

  #refuse(message: wire.Message, start = 0): void {
    const ids = message[wire.REFERENCES];
    if (Array.isArray(ids)) ids.slice(start).forEach((id) => this.#postRelease(id, 1, true));
  }

  #onMessage(message: unknown): void {
    if (!Array.isArray(message) || message[0] !== wire.MAGIC || this.isClosed) return;
    const [, operation, first, second] = message as unknown[];
    if (typeof first !== "number" || typeof second !== "number") return;
    if (operation !== wire.LOST) this.#hasToldOfLoss = false;
    if (operation === wire.CALL) this.#onCall(message, first, this.exports.get(second));
    else if (operation === wire.RETURN || operation === wire.THROW) this.#onReply(message, first);
    else if (operation === wire.RELEASE) this.#onRelease(message);
    else if (operation === wire.VALUE) this.mailbox.onValue(message, first, second);
    else if (operation === wire.RECEIVED) this.mailbox.onReceived(first, second);
    else if (operation === wire.REPEAT) this.mailbox.onRepeat();
    else if (operation === wire.CLOSE) this.#close(new Error("the peer closed it"));
    else if (operation === wire.LOST) this.#onPeerLoss();
    if (operation !== wire.CALL) this.review();
  }

  /** Nothing tells which message was lost, so all that wait on either side fail. The channel lives on. */
  #onLoss(cause: unknown): void {
    const error = (): Error =>
      new Error("a message from the peer could not be read", causedBy(cause));
    this.#rejectCalls(error);
    this.mailbox.onLoss(error);
    if (!this.#hasToldOfLoss) this.post(wire.header(wire.LOST));
    this.#hasToldOfLoss = true;
    this.review();
  }

  #onPeerLoss(): void {
    this.mailbox.unconfirmed.clear();
    this.#rejectCalls(() => new Error("the peer could not read a message from this side"));
  }

  #rejectCalls(error: () => Error): void {
    for (const id of this.calls.keys()) this.#takeCall(id)!.reject(error());
  }

  // Calls.

  isLive(entry: Import): boolean {
    return entry.deliveries > 0 && !this.isClosed;
  }

  call(target: Import, { parameters, result }: Outline, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!this.isLive(target)) throw target.deliveries > 0 ? this.closedError() : disposedError();
      const id = ++this.#lastId;
      const writer = this.writer(wire.CALL, id, target.id);
      writer.arguments(args, parameters);
      this.postWritten(writer);
      this.calls.set(id, { target, result, resolve, reject });
      target.waits?.add(id);
      this.#transport.listen(true);
    });
  }

  #takeCall(id: number): Call | undefined {
    const call = this.calls.get(id);
    this.calls.delete(id);
    call?.target.waits?.delete(id);
    return call;
  }

  #onReply(message: wire.Message, id: number): void {
    const call = this.#takeCall(id);
    if (!call) return this.#refuse(message);
    try {
      if (message[1] === wire.THROW) throw this.read(message, (reader) => reader.root(undefined));
      const { target, result, resolve } = call;
      this.read(message, (reader) => {
        resolve(reader.root(result));
        target.parts &&= [...target.parts.filter((part) => part.deliveries > 0), ...reader.imports];
      });
    } catch (error) {
      call.reject(error);
    }
  }

  #onCall(message: wire.Message, id: number, callee: Export | undefined): void {
    if (!callee) {
      this.#refuse(message);
      return this.#throw(id, new Error("the peer has no such function, or has freed it"));
    }
    const finish = (isReturn: boolean, outcome: unknown): void => {
      if (isReturn) this.#return(id, outcome, callee.signature.result);
      else this.#throw(id, outcome);
      callee.running -= 1;
      if (callee.isDisposed) this.#disposeArguments(callee);
    };
    callee.running += 1;
    try {
      const args = this.read(message, (reader) => {
        const values = reader.arguments(callee.signature.parameters);
        for (const entry of reader.imports) this.#lend(entry, callee);
        return values;
      });
      Promise.resolve(Reflect.apply(callee.target, callee.receiver, args)).then(
        (value) => finish(true, value),
        (error) => finish(false, error),
      );
    } catch (error) {
      finish(false, error);
    }
  }

  #reply(operation: number, id: number, value: unknown, form?: Form): void {
    const writer = this.writer(operation, id);
    writer.root(operation === wire.RETURN ? "result" : "error", value, form);
    this.postWritten(writer);
  }

  #return(id: number, value: unknown, form: Form): void {
    try {
      this.#reply(wire.RETURN, id, value, form);
    } catch (error) {
      this.#throw(id, error);
    }
  }

  /** The caller hears of a failure even when what was thrown cannot cross, nor the reason for that. */
  #throw(id: number, error: unknown, attemptsLeft = 2): void {
    try {
      this.#reply(wire.THROW, id, error);
    } catch (failure) {
      const next = attemptsLeft > 1 ? failure : new Error("what the peer threw cannot be sent");
      if (attemptsLeft > 0) this.#throw(id, next, attemptsLeft - 1);
    }
  }

  // References.

  adopt(entry: Import): Import {
    this.imports.set(entry.id, entry);
    return entry;
  }

  #lend(entry: Import, callee: Export): void {
    if (!entry.owners?.includes(callee)) (entry.owners ??= []).push(callee);
    (callee.arguments ??= new Set()).add(entry);
  }

  /** Tells the peer that a reference will not be used again. */
  release(entry: Import, count = entry.deliveries, isDisposal = false): void {
    if (entry.deliveries === 0) return;
    entry.deliveries -= count;
    this.#postRelease(entry.id, count, isDisposal);
    if (entry.deliveries > 0) return;
    if (this.imports.get(entry.id) === entry) this.imports.delete(entry.id);
    for (const owner of entry.owners ?? []) owner.arguments!.delete(entry);
  }

  /** Releases a reference that may still be in use. A callback counts each time that it was passed. */
  dispose(entry: Import, count = 1): void {
    this.release(entry, count, true);
    // A signal that was passed to several calls is still of use to the others.
    if (entry.deliveries > 0) return this.review();
    for (const id of entry.waits ?? []) this.#takeCall(id)!.reject(disposedError());
    for (const part of entry.parts?.splice(0) ?? []) this.dispose(part);
    this.review();
  }

  #disposeArguments(callee: Export): void {
    if (callee.running > 0) return;
    for (const entry of callee.arguments ?? []) {
      if (entry.owners!.every(({ isDisposed, running }) => isDisposed && running === 0))
        this.dispose(entry, entry.deliveries);
    }
  }

  #postRelease(id: unknown, count: number, isDisposal: boolean): void {
    if (!this.#releases) {
      const message = (this.#releases = wire.header(wire.RELEASE));
      void Promise.resolve().then(() => {
        this.#releases = undefined;
        this.post(message);
      });
    }
    if (typeof id === "number") this.#releases.push(id, count, isDisposal);
  }

  #onRelease(message: wire.Message): void {
    for (let index = wire.HEADER_LENGTH; index < message.length; index += 3) {
      const entry = this.exports.get(message[index] as number);
      const count = message[index + 1];
      if (!entry || typeof count !== "number") return;
      entry.deliveries -= count;
      if (entry.deliveries > 0) continue;
      this.#unexport(entry);
      entry.isDisposed = message[index + 2] === true;
      if (entry.isDisposed) this.#disposeArguments(entry);
    }
  }

  #unexport(entry: Export): void {
    this.exports.delete(entry.id);
    if (this.#callbacks.get(entry.target) === entry) this.#callbacks.delete(entry.target);
    entry.onRelease?.();
  }

  // The life of the connection.

  /** Listens for now, and soon sees whether there is still a reason to. */
  wake(): void {
    if (this.isClosed) return this.mailbox.close(causedBy(this.#cause));
    this.#transport.listen(true);
    this.review();
  }

  review(): void {
    if (this.#isReviewDue || this.isClosed) return;
    this.#isReviewDue = true;
    setTimeout(() => this.#restIfIdle(), REVIEW_MS);
  }

  #restIfIdle(): void {
    const { mailbox } = this;
    this.#isReviewDue = false;
    mailbox.askForMissed();
    if (this.exports.size + this.calls.size + mailbox.receivers.length > 0) return;
    const mayBeAsked = mailbox.unconfirmed.size > 0;
    if (!mayBeAsked || this.#transport.keepsMessages()) {
      this.#transport.listen(false);
      mailbox.mayHaveMissed = true;
    }
    clearTimeout(this.#poll);
    if (mayBeAsked) (this.#poll = setTimeout(() => this.wake(), POLL_MS)).unref?.();
  }

  closedError(): Error {
    return new Error("the channel is closed", causedBy(this.#cause));
  }

  #close(cause?: unknown): void {
    this.#cause ??= cause;
    this.isClosed = true;
    this.#transport.listen(false);
    this.mailbox.close(causedBy(this.#cause));
    this.#rejectCalls(() => this.closedError());
    for (const entry of this.exports.values()) this.#unexport(entry);
    this.imports.clear();
  }
}

const connections = /* @__PURE__ */ new WeakMap<KindPort, Connection>();

export function connectionOf(port: KindPort): Connection {
  let connection = connections.get(port);
  if (!connection) {
    checkPort(port);
    connections.set(port, (connection = new Connection(port)));
  }
  return connection;
}
