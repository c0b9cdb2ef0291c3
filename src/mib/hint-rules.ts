// The grammar of a DISPLAY-HINT for a string (RFC 2579 section 3.1).
import { remember } from '../common/collections.ts';

/** How to show the next bytes. The last rule of a hint serves for all the bytes that are left. */
export interface Rule {
  /** Whether a byte comes first that says how often the rule applies. */
  isCounted: boolean;
  /** How many bytes it takes. With 0, it only writes its separator. */
  size: number;
  /** `x`, `d` or `o` for a number; `a` or `t` for text. */
  format: string;
  separator: string;
  /** What follows the last application, in place of the separator. */
  terminator: string;
}

export const RADIXES: Readonly<Record<string, number>> = { x: 16, d: 10, o: 8, b: 2 };

/** That of DateAndTime (RFC 2579). */
export const DATE_HINT = '2d-1d-1d,1d:1d:1d.1d,1a1d:1d';

const parsed: Map<string, Rule[]> = new Map();

export function isTextHint(hint: string): boolean {
  return /^\d+[at]$/.test(hint);
}

function parse(hint: string): Rule[] {
  const matches = [...hint.matchAll(/(\*?)(\d+)([xdoat])([^\d*]?)([^\d*]?)/gy)];
  const rules = matches.map(([, star, size, format = '', separator = '', terminator = '']) => ({
    isCounted: star === '*',
    size: Number(size),
    format,
    separator,
    terminator,
  }));
  return matches.map(([text]) => text).join('') === hint ? rules : [];
}

/** The rules of a hint that shows bytes as something other than text; none for any other hint. */
export function binaryRulesOf(hint: string = ''): Rule[] {
  return isTextHint(hint) ? [] : rulesOf(hint);
}

/** The rules of a hint; none if it is malformed. */
export function rulesOf(hint: string): Rule[] {
  return parsed.get(hint) ?? remember(parsed, hint, parse(hint));
}
