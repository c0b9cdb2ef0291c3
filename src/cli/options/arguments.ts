// The command line's grammar, which is getopt's with Net-SNMP's letters after -C, -O and others. Node's parseArgs knows
// neither those nor negative numbers as operands. Messages here never repeat an option's value, which may be a secret.
import { now } from '../../common/clock.ts';
import { quote } from '../../common/text.ts';

/** A mistake in the command line itself. */
export class UsageError extends Error {}

export interface Option {
  short?: string;
  /** What the help calls its value; a flag has none. */
  value?: string;
  help: string;
  /** Whether its value must be hidden from other users of the machine. */
  isSecret?: boolean;
  /** For an option whose value is letters, as in `-Ccr10`: what follows each. It may be the next word, as in `-Cf ,`. */
  letters?: Readonly<Record<string, 'nothing' | 'number' | 'text'>>;
  /** For an option that is accepted and ignored: how many of the words after its value belong to it. */
  extraWords?(value: string, following: readonly string[]): number;
}

export type Options = Readonly<Record<string, Option>>;

export interface Command {
  /** What follows the options. */
  operands: string;
  /** The fewest and the most operands. */
  count: readonly [number, number];
  /** For a command whose operands end in `OID TYPE VALUE` triples: whether those so far end in a type. */
  endInType?(operands: readonly string[]): boolean;
  /** More help, after the summary. */
  details?: string;
  options: Options;
  examples: readonly string[];
  run(args: Arguments): Promise<void> | void;
}

/** Whether a word had bytes that are not UTF-8. Node puts U+FFFD in their place before any program sees them. */
export function isMangled(word: string): boolean {
  return word.includes('\ufffd');
}

/** Letters that take no value. */
export function plainLetters(letters: Iterable<string>): Option['letters'] {
  return Object.fromEntries([...letters].map((letter) => [letter, 'nothing']));
}

export class Arguments {
  /** What is not an option, in order. */
  readonly operands: string[] = [];
  /** When the command began. Its deadline counts from then. */
  readonly startedAt: number = now();
  /** The command line with stars in place of its secrets; undefined if it has none. */
  readonly masked: string[] | undefined = undefined;
  /** The length of each secret, by how many words follow the one that it ends. */
  private readonly secrets: Map<number, number> = new Map();
  private readonly options: Options;
  private readonly given: Map<string, string[]> = new Map();
  private readonly givenLetters: Map<string, Map<string, string>> = new Map();
  /** The words that are yet to be read. */
  private readonly words: string[];

  constructor(words: readonly string[], options: Options, endInType?: Command['endInType']) {
    this.options = options;
    this.words = [...words];
    for (let word = this.words.shift(); word !== undefined; word = this.words.shift()) {
      // The word after a type is its value, even with a dash. Net-SNMP needs `--` before such a value, so that may stand there.
      if (endInType?.(this.operands) && (word !== '--' || this.words.length % 3 !== 1)) this.operands.push(word);
      else if (word === '--') this.operands.push(...this.words.splice(0));
      else if (word.startsWith('--')) this.readLong(word);
      else if (/^-(?!\.?\d)./s.test(word) || (word[0] === '-' && this.findShort(word.slice(1))))
        this.readShort(word.slice(1));
      else this.operands.push(word);
    }
    const mask = (word: string, i: number): string => {
      const length = this.secrets.get(words.length - 1 - i);
      return length ? `${word.slice(0, -length)}*` : word;
    };
    if (this.secrets.size > 0) this.masked = words.map(mask);
  }

  /** `--name`, `--name=value` or `--name value`. */
  private readLong(word: string): void {
    const [, name = '', attached] = /^--(.[^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    const option = Object.hasOwn(this.options, name) ? this.options[name] : undefined;
    if (!option) throw new UsageError(`Unknown option ${quote(`--${name}`)}.`);
    if (!option.value && attached !== undefined) throw new UsageError(`--${name} takes no value.`);
    this.record(name, `--${name}`, option, attached);
  }

  private findShort(text: string): [name: string, option: Option] | undefined {
    return Object.entries(this.options).find(([, { short }]) => short && text.startsWith(short));
  }

  /** Flags in a row. The last may have a value, attached or in the next word. */
  private readShort(text: string): void {
    const found = this.findShort(text);
    if (!found) throw new UsageError(`Unknown option ${quote(`-${text[0]}`)}.`);
    const [name, option] = found;
    const rest = text.slice(option.short?.length);
    this.record(name, `-${option.short}`, option, rest || undefined);
    if (!option.value && rest) this.readShort(rest);
  }

  private record(name: string, spelling: string, option: Option, attached: string | undefined): void {
    const value = option.value ? (attached ?? this.words.shift()) : '';
    if (value === undefined) throw new UsageError(`${spelling} needs a value: ${option.value}.`);
    this.given.set(name, [...this.all(name), value]);
    if (option.isSecret) this.secrets.set(this.words.length, value.length);
    if (option.letters) this.readLetters(name, option, value);
    this.words.splice(0, option.extraWords?.(value, this.words) ?? 0);
  }

  private readLetters(name: string, { short, letters = {} }: Option, text: string): void {
    const found = this.givenLetters.get(name) ?? new Map<string, string>();
    this.givenLetters.set(name, found);
    for (let rest = text; rest !== ''; ) {
      const letter = rest.charAt(0);
      const follows = letters[letter];
      if (!follows)
        throw new UsageError(
          `-${short} has no letter ${quote(letter)} here; it takes ${Object.keys(letters).join(', ')}.`,
        );
      rest = rest.slice(1);
      let value = '';
      if (follows !== 'nothing') {
        rest ||= this.words.shift() ?? '';
        value = follows === 'number' ? (/^\d+/.exec(rest)?.[0] ?? '') : rest;
        if (value === '') throw new UsageError(`-${short}${letter} needs a value after it.`);
      }
      // The last of several counts.
      found.delete(letter);
      found.set(letter, value);
      rest = rest.slice(value.length);
    }
  }

  /** The letters of an option such as `-C`, in order, each with its value. */
  letters(name: string): ReadonlyMap<string, string> {
    return this.givenLetters.get(name) ?? new Map();
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** Every value of an option that may be repeated. */
  all(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  /** An option's last value. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  /** An option's last value, as a number that is not negative. */
  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^(\d+\.?\d*|\.\d+)$/.test(text))
      throw new UsageError(`--${name} needs a number, 0 or more.`);
    return text === undefined ? undefined : Number(text);
  }
}
