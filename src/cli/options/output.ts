// The options that say how varbinds are printed, and in which code page.

import { logLine } from '../../common/stdio.ts';
import { toEbcdic } from '../../ebcdic/index.ts';
import { type FormatOptions, varbindLine } from '../../mib/format.ts';
import { varbindJson } from '../../mib/json.ts';
import { aboutMalformed } from '../../mib/malformed.ts';
import { Tag } from '../../protocol/numbers.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { checkEncoding, encodeText } from '../../text/encodings.ts';
import { JsonArray } from '../output/json.ts';
import { print } from '../output/stdout.ts';
import { type Arguments, type Options, plainLetters, UsageError } from './arguments.ts';

/** The letters of `-O`. Of those that set the same field, the last counts. */
export const OUTPUT_LETTERS: Readonly<Record<string, FormatOptions>> = {
  n: { numeric: true },
  S: { numeric: false, names: 'module' },
  s: { numeric: false, names: 'suffix' },
  f: { numeric: false, names: 'full' },
  u: { numeric: false, names: 'short' },
  b: { numericIndex: true },
  X: { bracketIndex: true },
  q: { quick: true },
  Q: { quick: true, equalsSign: true },
  v: { valueOnly: true },
  e: { enumNumbers: true },
  x: { hex: true, ascii: false },
  a: { hex: false, ascii: true },
  T: { hexText: true },
  0: { padHex: true },
  t: { rawTicks: true },
  U: { noUnits: true },
};

/** Takes varbinds a page at a time. */
export type Printer = (varbinds: readonly Varbind[]) => void;

export const OUTPUT_OPTIONS: Options = {
  output: {
    short: 'O',
    value: 'LETTERS',
    letters: plainLetters(Object.keys(OUTPUT_LETTERS)),
    help: `as in Net-SNMP: ${Object.keys(OUTPUT_LETTERS).join(' ')} (n numeric OIDs, q no types, v values only)`,
  },
  json: { help: 'print JSON' },
  ccsid: {
    value: 'CCSID',
    help: 'communities are EBCDIC in this CCSID, such as 37; so are text values, without --encoding',
  },
  encoding: { value: 'NAME', help: 'text values are in this encoding, such as utf8, gbk or windows-1251' },
};

export function formatOf(args: Arguments): FormatOptions {
  const letters = args.letters('output');
  const encoding = args.text('encoding');
  if (encoding !== undefined) checkEncoding(encoding);
  const flags = Object.assign({}, ...[...letters.keys()].map((letter) => OUTPUT_LETTERS[letter]));
  // In Net-SNMP, each of the two turns quick printing on or off.
  if (letters.has('q') && letters.has('Q')) flags.quick = false;
  // With both, --ccsid is for the community alone.
  return { ...flags, ccsid: encoding === undefined ? args.number('ccsid') : undefined, encoding };
}

function inCcsid(text: string, args: Arguments): Buffer {
  const ccsid = args.number('ccsid');
  return ccsid === undefined ? Buffer.from(text) : toEbcdic(text, ccsid);
}

/** A text value from the command line as the bytes to send. */
export function wireText(text: string, args: Arguments): Buffer {
  const encoding = args.text('encoding');
  return encoding === undefined ? inCcsid(text, args) : encodeText(text, encoding);
}

export function checkCcsid(args: Arguments): void {
  inCcsid('', args);
}

/** A community as the bytes to send. A character that the CCSID lacks is not named: it is part of a secret. */
export function wireCommunity(community: string, args: Arguments): Buffer {
  checkCcsid(args);
  try {
    return inCcsid(community, args);
  } catch {
    throw new UsageError('The community has a character that this CCSID lacks; choose another --ccsid.');
  }
}

/** The community that `-c` gives, else `QTOMEAPI_COMMUNITY`, else `public`, as the bytes to send. */
export function communityOf(args: Arguments): Buffer {
  const community = args.text('community') ?? process.env.QTOMEAPI_COMMUNITY ?? 'public';
  // An empty variable is most likely a secret that failed to load, so it must not stand for public.
  if (community === '' && !args.has('community'))
    throw new UsageError('QTOMEAPI_COMMUNITY is empty; give the community, or unset the variable to use public.');
  return wireCommunity(community, args);
}

/** Prints varbinds as they come. The options are checked before `fetch` sends anything. */
export async function printVarbinds(args: Arguments, fetch: (print: Printer) => Promise<void>): Promise<void> {
  const format = formatOf(args);
  const array = args.has('json') ? new JsonArray().closeOnInterrupt() : undefined;
  try {
    await fetch((varbinds) => {
      for (const varbind of varbinds) {
        if (array) array.add(varbindJson(varbind, format));
        else print(varbindLine(varbind, format));
        // Without its type, such a value does not show what it is.
        if (!array && format.quick && varbind.type === Tag.Unknown) logLine(`qtome: ${aboutMalformed([varbind])}`);
      }
    });
  } catch (error) {
    if (array && !array.isEmpty) array.close();
    throw error;
  }
  // If every OID failed, there is no result to print.
  if (!(array?.isEmpty && process.exitCode)) array?.close();
}
