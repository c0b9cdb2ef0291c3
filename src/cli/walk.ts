// `qtome walk`.
import { now } from '../common/clock.ts';
import { logLine } from '../common/stderr.ts';
import { quote } from '../common/text.ts';
import { type Varbind, type WalkOptions, walk } from '../promises.ts';
import { type Arguments, type Command, type Options, UsageError } from './arguments.ts';
import { OUTPUT_OPTIONS, printVarbinds } from './output-options.ts';
import { TARGET_OPTIONS, targetOf } from './target-options.ts';

/** For the commands that walk. */
export const WALK_OPTIONS: Options = {
  ...TARGET_OPTIONS,
  ...OUTPUT_OPTIONS,
  getnext: { help: 'walk by GETNEXT, for an agent that has no GETBULK' },
  control: {
    short: 'C',
    value: 'c|rCOUNT',
    help: 'c: allow OIDs out of order; r: values in one GETBULK (default: 25)',
  },
};

/** Milliseconds between two updates of the running count, and before the first. */
const COUNT_EVERY = 250;

/** The way to walk that the options ask for. */
export function walkOptionsOf(args: Arguments): WalkOptions {
  const control = args.all('control').join('');
  if (!/^(c|r\d+)*$/.test(control)) throw new UsageError('-C takes c, or r and a count, as in -Cr10.');
  const repetitions = /.*r(\d+)/.exec(control)?.[1];
  return {
    bulk: !args.has('getnext'),
    allowUnsorted: control.includes('c'),
    onWarning: (message) => logLine(`qtome: ${message}`),
    maxRepetitions: repetitions ? Number(repetitions) : undefined,
  };
}

/** Passes the rows on, counting them on a terminal when they go somewhere else. */
async function* counted(rows: AsyncIterable<Varbind>, root: string, isQuiet: boolean): AsyncGenerator<Varbind> {
  let count = 0;
  let shown = false;
  let due = isQuiet ? Number.POSITIVE_INFINITY : now() + COUNT_EVERY;
  try {
    for await (const row of rows) {
      yield row;
      count++;
      if (now() < due) continue;
      const { isatty } = await import('node:tty');
      shown = isatty(2) && !isatty(1);
      if (shown) process.stderr.write(`\r${count} values`);
      due = shown ? now() + COUNT_EVERY : Number.POSITIVE_INFINITY;
    }
  } finally {
    if (shown) process.stderr.write(`\r${count} values\n`);
  }
  if (count === 0) logLine(`qtome: The agent has nothing under ${quote(root)}.`);
}

/** `qtome walk`. */
export const walkCommand: Command = {
  operands: 'HOST [OID]',
  count: [1, 2],
  details: 'Without an OID it walks mib-2; .1 walks everything.',
  options: WALK_OPTIONS,
  examples: ['qtome walk -v2c 127.0.0.1:1161 system', 'qtome walk -v2c --json 127.0.0.1:1161 .1'],
  run(args: Arguments): Promise<void> {
    const root = args.operands[1] ?? 'mib-2';
    return printVarbinds(args, () => counted(walk(targetOf(args), root, walkOptionsOf(args)), root, args.has('trace')));
  },
};
