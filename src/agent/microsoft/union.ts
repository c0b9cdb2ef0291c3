// AsnAny's union as the agent hands it out. Members of one kind share their value, as they share memory in C, and a
// structure is there to be filled in place. Only the member that was last written shows when the union is printed.
import type { AsnValue } from './structures.ts';

type Kind = 'word' | 'wide' | 'object' | 'octets';

interface State {
  values: Partial<Record<Kind, unknown>>;
  /** It holds the manager's value, so members of the other kinds stay undefined. */
  isGiven: boolean;
  /** The member through which the word was written. */
  wordMember: string;
}

const KINDS: Readonly<Record<string, Kind>> = {
  number: 'word',
  unsigned32: 'word',
  counter: 'word',
  gauge: 'word',
  ticks: 'word',
  counter64: 'wide',
  object: 'object',
  string: 'octets',
  bits: 'octets',
  sequence: 'octets',
  address: 'octets',
  arbitrary: 'octets',
};

const states: WeakMap<object, State> = new WeakMap();

function read(union: object, member: string): unknown {
  const { values, isGiven, wordMember } = states.get(union) as State;
  const kind = KINDS[member] as Kind;
  const value = values[kind];
  if (value === undefined && !isGiven) {
    if (kind === 'word' || kind === 'wide') return kind === 'word' ? 0 : 0n;
    write(
      union,
      member,
      kind === 'object' ? { idLength: 0, ids: [] } : { stream: Buffer.alloc(0), length: 0, dynamic: false },
    );
    return values[kind];
  }
  // A number that no 32 bits can hold stays as it is, to be refused when it is sent.
  const fits = typeof value === 'number' && (value === (value | 0) || value === value >>> 0);
  if (!fits || (member === 'number') === (wordMember === 'number')) return value;
  return member === 'number' ? value | 0 : value >>> 0;
}

function write(union: object, member: string, value: unknown): void {
  const state = states.get(union) as State;
  const kind = KINDS[member] as Kind;
  state.values[kind] = value;
  state.isGiven = false;
  if (kind === 'word') state.wordMember = member;
  for (const other of Object.keys(union)) if (KINDS[other] === kind) Reflect.deleteProperty(union, other);
  Object.defineProperty(union, member, OWN[member] as PropertyDescriptor);
}

function accessors(enumerable: boolean): PropertyDescriptorMap {
  const accessor = (member: string): PropertyDescriptor => ({
    enumerable,
    configurable: true,
    get(this: object): unknown {
      return read(this, member);
    },
    set(this: object, value: unknown): void {
      write(this, member, value);
    },
  });
  return Object.fromEntries(Object.keys(KINDS).map((member) => [member, accessor(member)]));
}

const OWN: PropertyDescriptorMap = accessors(true);
const PROTOTYPE: object = Object.defineProperty(
  Object.create(Object.prototype, accessors(false)),
  Symbol.for('nodejs.util.inspect.custom'),
  {
    value(this: object): object {
      return { ...this };
    },
  },
);

/** A union with these members. With `isGiven`, reading a member of another kind gives undefined. */
export function makeUnion(members: Iterable<[string, unknown]>, isGiven: boolean = false): AsnValue {
  const union = Object.create(PROTOTYPE);
  const state = { values: {}, isGiven, wordMember: '' };
  states.set(union, state);
  for (const [member, value] of members) if (Object.hasOwn(KINDS, member) && value != null) write(union, member, value);
  state.isGiven = isGiven;
  return union;
}

/** What an extension put into a union or a plain object, read as `member`; else whatever it did put there. */
export function heldIn(value: AsnValue, member: string): unknown {
  const written = Object.keys(value).filter((name) => Reflect.get(value, name) != null);
  const alias = written.includes(member) ? member : written.find((name) => KINDS[name] === KINDS[member]);
  if (alias === undefined) return written[0] && Reflect.get(value, written[0]);
  return alias === member ? Reflect.get(value, member) : read(makeUnion([[alias, Reflect.get(value, alias)]]), member);
}
