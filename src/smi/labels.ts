// The labels of an enumeration or of BITS, as vendors write them. Each is read whole, or gets a warning.
import { quote } from '../common/text.ts';
import { isWord } from './cursor.ts';

function numberIn(text: string): number | undefined {
  const literal = text.replace(/^'([\da-f]+)'h$/i, '0x$1').replace(/^'([01]+)'b$/i, '0b$1');
  const number = /^([-+]?\d+|0x[\da-f]+|0b[01]+)$/i.test(literal) ? Number(literal) : undefined;
  return Number.isSafeInteger(number) ? number : undefined;
}

/** The entries of a list. A comma or a closing parenthesis ends one, so a missing comma does no harm. */
function entriesOf(tokens: readonly string[]): string[][] {
  const entries: string[][] = [[]];
  for (const token of tokens) {
    if (token !== ',') entries.at(-1)?.push(token);
    if (token === ',' || token === ')') entries.push([]);
  }
  return entries.filter((entry) => entry.length > 0);
}

/** Tokens as one label. Where a blank stood between two words, it gets a hyphen. */
function joined(tokens: readonly string[]): string {
  return tokens.map((token, i) => (isWord(token) && isWord(tokens[i - 1] ?? '') ? `-${token}` : token)).join('');
}

/** Labels and their numbers. A label that stands again is kept as `label(number)`. */
export function readLabels(
  tokens: readonly string[],
  warn: (message: string) => void,
): Record<string, number> | undefined {
  const labels = new Map<string, number>();
  for (const entry of entriesOf(tokens)) {
    const open = entry.indexOf('(');
    const label = joined(open < 0 ? entry : entry.slice(0, open));
    const number =
      open < 0 ? undefined : numberIn(entry.slice(open + 1, entry.at(-1) === ')' ? -1 : undefined).join(''));
    if (number === undefined || !/^\w[^"']*$/.test(label)) {
      warn(`The label ${quote(joined(entry))} is left out, because it cannot be read; write it as name(number).`);
      continue;
    }
    if (open > 1) warn(`A label is read as ${quote(label)}; use only letters, digits and hyphens in it.`);
    labels.set((labels.get(label) ?? number) === number ? label : `${label}(${number})`, number);
  }
  return labels.size > 0 ? Object.fromEntries(labels) : undefined;
}
