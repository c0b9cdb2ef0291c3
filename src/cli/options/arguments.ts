// The command line's grammar. Messages here never repeat an option's value, which may be a secret.
import { parseArgs } from 'node:util';
import { quote } from '../../common/text.ts';

/** A mistake in the command line itself. */
export class UsageError extends Error {}

/** One option of a command. */
export interface Option {
  short?: string;
  /** What the help calls its value; a flag has none. */
  value?: string;
  help: string;
  /** For an option whose value is letters: those that take the next word if they come last, as in `-Cf ,`. */
  lettersWithValue?: string;
}

/** Options by their long names. */
export type Options = Readonly<Record<string, Option>>;

/** One of `qtome`'s commands. */
export interface Command {
  /** What follows the options. */
  operands: string;
  /** The fewest and the most operands. */
  count: readonly [number, number];
  /** More help, after the summary. */
  details?: string;
  options: Options;
  examples: readonly string[];
  run(args: Arguments): Promise<void> | void;
}

/** Joins each word that such a letter takes to its option. */
function joinLetterValues(words: readonly string[], options: Options): string[] {
  const joined: string[] = [];
  for (let i = 0; i < words.length; i++) {
    let word = words[i] as string;
    if (word === '--') return [...joined, ...words.slice(i)];
    const option = Object.values(options).find(({ short }) => short && word.startsWith(`-${short}`));
    if (option?.value && word.length === 2 && i + 1 < words.length) {
      if (!option.lettersWithValue) {
        joined.push(word, words[++i] as string);
        continue;
      }
      word += words[++i];
    }
    const letters = option?.lettersWithValue;
    if (letters && new RegExp(`^-.[^${letters}]*([rn]\\d+[^${letters}]*)*[${letters}]$`).test(word))
      word += words[++i] ?? '';
    joined.push(word);
  }
  return joined;
}

/**
 * The letters of an option such as `-C`, each with its value. `r` and `n` take a number, and another letter among
 * `valued` takes the rest of its word.
 */
export function lettersOf(
  args: Arguments,
  name: string,
  flag: string,
  plain: string,
  valued: string = '',
): Map<string, string> {
  const letters = new Map<string, string>();
  for (const word of args.all(name)) {
    for (let at = 0; at < word.length; ) {
      const letter = word.charAt(at++);
      const isValued = valued.includes(letter);
      const value = !isValued ? '' : /[rn]/.test(letter) ? (/^\d+/.exec(word.slice(at))?.[0] ?? '') : word.slice(at);
      if (isValued && value === '') throw new UsageError(`${flag}${letter} needs a value after it.`);
      if (!isValued && !plain.includes(letter))
        throw new UsageError(
          `${flag} has no letter ${quote(letter)} here; it takes ${[...plain, ...valued].join(', ')}.`,
        );
      // The last of several counts.
      letters.delete(letter);
      letters.set(letter, value);
      at += value.length;
    }
  }
  return letters;
}

/** A parsed command line. */
export class Arguments {
  /** What is not an option, in order. */
  readonly operands: string[] = [];
  private readonly given: Map<string, string[]> = new Map();

  constructor(words: readonly string[], options: Options) {
    const config = Object.entries(options).map(([name, { short, value }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) },
    ]);
    // parseArgs would take a negative number to set for an option; no word of a command line can hold a NUL.
    const args = joinLetterValues(words, options).map((word) => (/^-\.?\d/.test(word) ? `\0${word}` : word));
    for (const token of parseArgs({ args, options: Object.fromEntries(config), strict: false, tokens: true }).tokens) {
      if (token.kind === 'option-terminator') continue;
      const value = token.value?.replace(/^\0/, '');
      if (token.kind === 'positional') {
        this.operands.push(value ?? '');
        continue;
      }
      const option = Object.hasOwn(options, token.name) ? options[token.name] : undefined;
      if (!option) throw new UsageError(`Unknown option ${quote(token.rawName)}.`);
      if (!option.value !== (value === undefined)) {
        throw new UsageError(
          option.value ? `${token.rawName} needs a value: ${option.value}.` : `${token.rawName} takes no value.`,
        );
      }
      this.given.set(token.name, [...this.all(token.name), value ?? '']);
    }
  }

  /** Whether an option was given. */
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
