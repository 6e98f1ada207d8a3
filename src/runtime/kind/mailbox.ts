// The values that `send` posts and `receive` waits for.
//
// A worker drops what comes while nobody listens. So a sender keeps each value until it is told
// that it has arrived, and a receiver that may have missed some asks for them again.
import type { Form } from "./forms.ts";
import type { Reader } from "./reader.ts";
import * as wire from "./wire.ts";
import type { Writer } from "./writer.ts";

/** What a mailbox asks of its connection. */
interface Carrier {
  post(message: wire.Message): void;
  writer(operation: number, first: number, second: number): Writer;
  postWritten(writer: Writer): void;
  read<T>(message: wire.Message, read: (reader: Reader) => T): T;
  review(): void;
}

interface Receiver {
  name: string;
  form: Form;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface Letter {
  /** The names of the value's type and of its superclasses. */
  names: string[];
  message: wire.Message;
}

/** How long a receiver waits for its own type, once there is a value that nobody waits for. */
const PATIENCE_MS = 1000;

export class Mailbox {
  /** Values may have come while we did not listen. */
  mayHaveMissed = true;
  readonly receivers: Receiver[] = [];
  readonly unconfirmed = new Map<number, wire.Message>();
  readonly #letters: Letter[] = [];
  /** Tells our serial numbers from those of whoever had this port before. */
  readonly #session = Math.floor(Math.random() * 2 ** 30);
  #sent = 0;
  /** A message could not be rebuilt, so the next serial number may never come. */
  #allowsGap = false;
  /** The next serial number of each session. */
  readonly #expected = new Map<number, number>();
  #patience: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly connection: Carrier) {}

  send(names: string[], value: unknown, form: Form): void {
    const serial = this.#sent;
    const writer = this.connection.writer(wire.VALUE, this.#session, serial);
    writer.root(names[0]!, value, form);
    writer.message.push(names);
    this.connection.postWritten(writer);
    this.#sent += 1;
    const { message, sharesObjects } = writer;
    this.unconfirmed.set(serial, sharesObjects ? structuredClone(message) : message);
  }

  receive(name: string, form: Form): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const receiver = { name, form, resolve, reject };
      const index = this.#letters.findIndex(({ names }) => names.includes(name));
      if (index >= 0) this.#open(this.#letters.splice(index, 1)[0]!, receiver);
      else this.receivers.push(receiver);
      this.#watchForMismatch();
    });
  }

  onValue(message: wire.Message, session: number, serial: number): void {
    const names = message.at(-1);
    if (message.length <= wire.HEADER_LENGTH + 1 || !Array.isArray(names)) return;
    const expected = this.#expected.get(session) ?? 0;
    if (serial < expected) return;
    if (serial > expected && !this.#allowsGap) return void (this.mayHaveMissed = true);
    this.#allowsGap = false;
    this.#expected.set(session, serial + 1);
    this.connection.post(wire.header(wire.RECEIVED, session, serial));
    const letter = { names: names.filter((name) => typeof name === "string"), message };
    const index = this.receivers.findIndex(({ name }) => names.includes(name));
    if (index >= 0) this.#open(letter, this.receivers.splice(index, 1)[0]!);
    else this.#letters.push(letter);
    this.#watchForMismatch();
  }

  onReceived(session: number, serial: number): void {
    if (session === this.#session) this.unconfirmed.delete(serial);
  }

  onRepeat(): void {
    for (const message of this.unconfirmed.values()) this.connection.post(message);
  }

  askForMissed(): void {
    if (!this.mayHaveMissed || this.receivers.length === 0) return;
    this.mayHaveMissed = false;
    this.connection.post(wire.header(wire.REPEAT));
  }

  /** Values that have arrived can still be received. */
  close(options: ErrorOptions): void {
    this.unconfirmed.clear();
    this.#rejectReceivers(options);
  }

  /** What was lost may have been the value that a receiver waits for. */
  onLoss(error: () => Error): void {
    this.#allowsGap = true;
    for (const { reject } of this.receivers.splice(0)) reject(error());
  }

  #open({ message }: Letter, { form, resolve, reject }: Receiver): void {
    try {
      resolve(this.connection.read(message, (reader) => reader.root(form)));
    } catch (error) {
      reject(error);
    }
  }

  #watchForMismatch(): void {
    clearTimeout(this.#patience);
    if (this.receivers.length > 0 && this.#letters.length > 0)
      this.#patience = setTimeout(() => this.#rejectReceivers(), PATIENCE_MS);
  }

  #rejectReceivers(options?: ErrorOptions): void {
    clearTimeout(this.#patience);
    const other = this.#letters[0]?.names[0];
    for (const { name, reject } of this.receivers.splice(0)) {
      reject(
        other === undefined
          ? new Error(`the channel closed before any \`${name}\` arrived`, options)
          : new TypeError(`expected \`${name}\`, but the peer sent \`${other}\``),
      );
    }
    this.connection.review();
  }
}
