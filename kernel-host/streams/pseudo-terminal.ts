/** A terminal whose keyboard and screen are another process, which holds the master. */
import { fail } from "../abi/errno.ts";
import { type Attempt, NOT_READY, WaitQueue } from "../scheduler/blocker.ts";
import { OpenFile, type Terminal } from "../vfs/open-file.ts";
import { ByteQueue } from "./byte-queue.ts";

const enum Key {
  Interrupt = 3,
  EndOfFile = 4,
  Backspace = 8,
  LineFeed = 10,
  Return = 13,
  Delete = 127,
}

const QUEUE_BYTES = 16 * 1024;
const LONGEST_LINE = 4095;

export interface TerminalEvents {
  interrupt(group: number): void;
  /** The master has been closed. */
  hangUp(): void;
}

export class PseudoTerminal implements Terminal {
  readonly path: string;
  readonly size = { columns: 80, rows: 24 };
  readonly changed = new WaitQueue();
  foregroundGroup = 0;
  readonly #events: TerminalEvents;
  readonly #screen = new ByteQueue(QUEUE_BYTES);
  /** Lines that are ready to be read. An empty one is an end of file. */
  readonly #lines: number[][] = [];
  #queuedBytes = 0;
  #typed: number[] = [];
  #isRaw = false;
  #isHungUp = false;
  #slaves: "not yet" | number = "not yet";

  constructor(path: string, events: TerminalEvents) {
    this.path = path;
    this.#events = events;
  }

  setRaw(isRaw: boolean): void {
    this.#isRaw = isRaw;
    if (isRaw && this.#typed.length > 0) this.#endLine();
    this.changed.wake();
  }

  /** Opens the side that programs use. */
  open(flags: number): OpenFile {
    this.#slaves = this.#slaves === "not yet" ? 1 : this.#slaves + 1;
    return new TerminalEnd(this, this.path, flags, {
      hasInput: () => this.#lines.length > 0 || this.#isHungUp,
      read: into => this.#readLine(into),
      write: bytes => (this.#isHungUp ? fail("EIO") : this.#show(bytes)),
      close: () => (this.#slaves = Number(this.#slaves) - 1),
    });
  }

  openMaster(flags: number): OpenFile {
    return new TerminalEnd(this, "/dev/ptmx", flags, {
      hasInput: () => this.#screen.length > 0 || this.#slaves === 0,
      read: into => this.#screen.shift(into),
      write: bytes => {
        let count = 0;
        while (count < bytes.length && this.#queuedBytes < QUEUE_BYTES) this.#type(bytes[count++]);
        return count;
      },
      close: () => {
        this.#isHungUp = true;
        this.#events.hangUp();
      },
    });
  }

  #show(bytes: Uint8Array | readonly number[]): number {
    let count = 0;
    for (; count < bytes.length && this.#screen.room >= 2; count++) {
      const byte = bytes[count];
      this.#screen.push(byte === Key.LineFeed ? Uint8Array.of(Key.Return, byte) : Uint8Array.of(byte));
    }
    return count;
  }

  #type(byte: number): void {
    if (this.#isRaw) {
      this.#typed.push(byte);
      this.#endLine();
    } else if (byte === Key.Interrupt) {
      this.#typed = [];
      this.#show(Buffer.from("^C"));
      this.#events.interrupt(this.foregroundGroup);
    } else if (byte === Key.EndOfFile) {
      this.#endLine();
    } else if (byte === Key.Backspace || byte === Key.Delete) {
      if (this.#typed.length === 0) return;
      while (((this.#typed.pop() ?? 0) & 0xc0) === 0x80); // The whole of a UTF-8 sequence.
      this.#show(Buffer.from("\b \b"));
    } else if (byte === Key.Return || byte === Key.LineFeed) {
      this.#typed.push(Key.LineFeed);
      this.#show([Key.LineFeed]);
      this.#endLine();
    } else if (this.#typed.length < LONGEST_LINE) {
      this.#typed.push(byte);
      this.#show([byte]);
    }
  }

  #endLine(): void {
    this.#lines.push(this.#typed);
    this.#queuedBytes += this.#typed.length + 1;
    this.#typed = [];
  }

  /** One line at most, except in raw mode. */
  #readLine(into: Uint8Array): number {
    let count = 0;
    while (this.#lines.length > 0 && count < into.length) {
      const bytes = this.#lines[0].splice(0, into.length - count);
      into.set(bytes, count);
      count += bytes.length;
      this.#queuedBytes -= bytes.length;
      if (this.#lines[0].length > 0) break;
      this.#lines.shift();
      this.#queuedBytes--;
      if (!this.#isRaw) break;
    }
    return count;
  }
}

interface Side {
  hasInput(): boolean;
  read(into: Uint8Array): number;
  /** Returns 0 when there is no room. */
  write(bytes: Uint8Array): number;
  close(): void;
}

export class TerminalEnd extends OpenFile {
  readonly label: string;
  override readonly terminal: PseudoTerminal;
  readonly #side: Side;

  constructor(terminal: PseudoTerminal, label: string, flags: number, side: Side) {
    super(flags, terminal.changed);
    this.label = label;
    this.terminal = terminal;
    this.#side = side;
  }

  override hasInput(): boolean {
    return this.#side.hasInput();
  }

  override read(into: Uint8Array): Attempt<number> {
    if (!this.hasInput()) return NOT_READY;
    const count = this.#side.read(into);
    this.changed.wake();
    return count;
  }

  override write(bytes: Uint8Array): Attempt<number> {
    const count = this.#side.write(bytes);
    if (count === 0 && bytes.length > 0) return NOT_READY;
    this.changed.wake();
    return count;
  }

  protected override close(): void {
    this.#side.close();
    this.changed.wake();
  }
}
