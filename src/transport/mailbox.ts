// The shared memory through which a blocked thread and its socket worker take turns. There is no queue: the caller
// posts one order, the worker posts one result, and datagrams that nobody asked for wait in the kernel.
import { ownCopy } from '../common/bytes.ts';
import { sleepWhile } from './sleep.ts';

/** Whose move it is. The first is the worker's, which it ends when it has started. */
export const Turn = { Worker: 0, Caller: 1, Dead: 2 } as const;

/** What the mailbox holds: an order from the caller, or a result from the worker. */
export const Kind = { Send: 0, Listen: 1, Resolve: 2, Datagram: 3, Address: 4, Silence: 5, Failure: 6 } as const;

const TURN = 0;
const KIND = 1;
const NUMBER = 2;
const TEXT_LENGTH = 3;
const DATA_LENGTH = 4;
const TEXT_EDITION = 5;
const WAIT_AT = 24;
const TEXT_AT = 32;
const TEXT_ROOM = 1024;
const DATA_AT: number = TEXT_AT + TEXT_ROOM;

/** One side's view of the shared memory. */
export class Mailbox {
  /** What to hand to the other side. */
  readonly memory: SharedArrayBuffer;
  private readonly words: Int32Array;
  private readonly times: Float64Array;
  private readonly bytes: Buffer;
  /** The text as this side last saw it: an address goes back and forth unchanged, and converting it is not free. */
  private seenText: string = '';
  private seenEdition: number = 0;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(DATA_AT + 65_536)) {
    this.memory = memory;
    this.words = new Int32Array(memory, 0, 6);
    this.times = new Float64Array(memory, WAIT_AT, 1);
    this.bytes = Buffer.from(memory);
  }

  /** Whose move it is. */
  get turn(): number {
    return Atomics.load(this.words, TURN);
  }

  /** What was posted. */
  get kind(): number {
    return this.words[KIND] as number;
  }

  /** A port, or the return code of a failure. */
  get number(): number {
    return this.words[NUMBER] as number;
  }

  /** An address, a name, or the message of a failure. */
  get text(): string {
    if (this.seenEdition !== this.words[TEXT_EDITION]) {
      this.seenEdition = this.words[TEXT_EDITION] as number;
      this.seenText = this.bytes.toString('latin1', TEXT_AT, TEXT_AT + (this.words[TEXT_LENGTH] as number));
    }
    return this.seenText;
  }

  /** A copy of the datagram, in memory from `allocate`. */
  data(): Buffer {
    return ownCopy(this.bytes.subarray(DATA_AT, DATA_AT + (this.words[DATA_LENGTH] as number)));
  }

  /** After how many milliseconds the order ends in silence. On Bun and Deno, each thread has a clock of its own. */
  get wait(): number {
    return this.times[0] as number;
  }

  set wait(milliseconds: number) {
    this.times[0] = milliseconds;
  }

  /** Fills the mailbox, which only the side whose move it is may do. */
  put(kind: number, text: string = '', number: number = 0, data?: Uint8Array): void {
    this.words[KIND] = kind;
    this.words[NUMBER] = number;
    if (text !== this.text) {
      this.words[TEXT_LENGTH] = this.bytes.write(text, TEXT_AT, TEXT_ROOM, 'latin1');
      this.words[TEXT_EDITION] = this.seenEdition + 1;
    }
    this.words[DATA_LENGTH] = data?.length ?? 0;
    if (data) this.bytes.set(data, DATA_AT);
  }

  /** Gives the move away, unless the worker is dead. */
  pass(to: number): void {
    if (to === Turn.Dead) Atomics.store(this.words, TURN, to);
    else Atomics.compareExchange(this.words, TURN, to === Turn.Worker ? Turn.Caller : Turn.Worker, to);
    Atomics.notify(this.words, TURN);
  }

  /** Sleeps while it is `side`'s move, for `milliseconds` and then `grace` more at most. */
  sleepDuring(side: number, milliseconds: number, grace: number = 0): void {
    sleepWhile(this.words, side, milliseconds, grace);
  }
}
