// The options that say how varbinds are printed, and in which code page.
import { checkEncoding, encodeText } from '../common/encodings.ts';
import { toEbcdic } from '../ebcdic/index.ts';
import { type FormatOptions, formatVarbind } from '../mib/format.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { type Arguments, type Options, UsageError } from './arguments.ts';
import { printJsonArray, varbindJson } from './json.ts';
import { print } from './stdout.ts';

const LETTERS: Readonly<Record<string, keyof FormatOptions>> = {
  n: 'numeric',
  q: 'quick',
  v: 'valueOnly',
  e: 'enumNumbers',
  x: 'hex',
  t: 'rawTicks',
};

/** For every command that prints varbinds. */
export const OUTPUT_OPTIONS: Options = {
  output: {
    short: 'O',
    value: 'LETTERS',
    help: 'n numeric OIDs, q no types, v values only, e no labels, x hex, t raw ticks',
  },
  json: { help: 'print JSON' },
  ccsid: { value: 'CCSID', help: 'communities and text values are EBCDIC in this CCSID, such as 37' },
  encoding: { value: 'NAME', help: 'text values are in this encoding, such as utf8, gbk or windows-1251' },
};

/** The format that the options ask for. */
export function formatOf(args: Arguments): FormatOptions {
  const letters = [...args.all('output').join('')];
  if (!letters.every((letter) => LETTERS[letter]))
    throw new UsageError(`-O takes only the letters ${Object.keys(LETTERS).join(', ')}.`);
  const encoding = args.text('encoding');
  if (encoding !== undefined && args.has('ccsid')) throw new UsageError('Give --ccsid or --encoding, not both.');
  if (encoding !== undefined) checkEncoding(encoding);
  const flags = Object.fromEntries(letters.map((letter) => [LETTERS[letter], true]));
  return { ...flags, ccsid: args.number('ccsid'), encoding };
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

/** Refuses a CCSID that is not supported. */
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
  return wireCommunity(args.text('community') ?? (process.env.QTOMEAPI_COMMUNITY || 'public'), args);
}

/** Prints varbinds as they come. The options are checked before `fetch` sends anything. */
export async function printVarbinds(
  args: Arguments,
  fetch: () => Promise<Varbind[]> | AsyncIterable<Varbind>,
): Promise<void> {
  const format = formatOf(args);
  const varbinds = await fetch();
  if (args.has('json')) return printJsonArray(varbinds, (varbind) => varbindJson(varbind, format));
  for await (const varbind of varbinds) print(formatVarbind(varbind, format));
}
