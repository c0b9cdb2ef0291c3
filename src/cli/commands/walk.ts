// `qtome walk`.

import { now } from '../../common/clock.ts';
import { logLine } from '../../common/stdio.ts';
import { quote } from '../../common/text.ts';
import { WHOLE_TREE } from '../../engine/walk/subtree.ts';
import type { Walk } from '../../engine/walk/walk.ts';
import { isInstance } from '../../mib/index-codec.ts';
import type { SnmpError, Target, Varbind, WalkOptions } from '../../promises.ts';
import { isException, PduType, Status, Version } from '../../protocol/numbers.ts';
import { openWalk, read, subtreeOf } from '../../query/operations.ts';
import { runAsync } from '../../transport/promise.ts';
import { type Arguments, type Command, type Options, plainLetters, UsageError } from '../options/arguments.ts';
import { oidOf } from '../options/mibs.ts';
import { OUTPUT_OPTIONS, type Printer, printVarbinds } from '../options/output.ts';
import { forCall, TARGET_OPTIONS, targetOf } from '../options/target.ts';
import { Exit } from '../output/errors.ts';
import { Progress } from '../output/progress.ts';
import { printSnmprec } from '../output/snmprec.ts';
import { flush, print } from '../output/stdout.ts';

export const WALK_OPTIONS: Options = {
  ...TARGET_OPTIONS,
  'snmp-version': {
    short: 'v',
    value: '1|2c|3',
    help: 'default: 3 with -u, else QTOMEAPI_VERSION, else 2c if the agent answers it, else 1',
  },
  ...OUTPUT_OPTIONS,
  getnext: { help: 'walk by GETNEXT, for an agent that fails at GETBULK' },
};

/** The way to walk that the options and the letters of `-C` ask for. */
export function walkOptionsOf(args: Arguments): WalkOptions {
  const letters = args.letters('control');
  return {
    bulk: !args.has('getnext') && !letters.has('B'),
    allowUnsorted: letters.has('c'),
    onWarning: (message) => logLine(`qtome: ${message}`),
    maxRepetitions: letters.has('r') ? Number(letters.get('r')) : undefined,
  };
}

/** For `-Ci`: the root's value, in the version that a walk would use, or the agent's error. */
async function rootValue(walk: Walk, args: Arguments, target: Target, root: string): Promise<Varbind[] | SnmpError> {
  await runAsync(walk.begin());
  const isUnnamedV2c = walk.channel.version === Version.V2c && walk.channel.versionNote !== undefined;
  const checked = forCall(args, isUnnamedV2c ? { ...target, version: '2c' } : target);
  return runAsync(read(PduType.Get, checked, root)).then(
    (values) => values.filter(({ type }) => !(isUnnamedV2c && isException(type))),
    (error: SnmpError) => {
      if (!error.error_status) throw error;
      // In SNMPv1 a root without a value is an agent's error, which is none here.
      return error.error_status === Status.noSuchName ? [] : error;
    },
  );
}

/** For a root that failed and has rows below it. Without any, the walk has asked for it again, and has reported that. */
function reportRoot(root: string, { message }: SnmpError): void {
  if (isInstance(root) === false) return;
  logLine(`qtome: ${message}`);
  process.exitCode = Exit.Failed;
}

async function walkInto(take: Printer, args: Arguments, target: Target): Promise<number> {
  const letters = args.letters('control');
  const name = args.operands[1] ?? 'mib-2';
  const root = name === WHOLE_TREE ? name : oidOf(name);
  const end = letters.get('E');
  const options = { ...walkOptionsOf(args), stopAt: end && oidOf(end) };
  const counter = new Progress(args.has('trace'), true);
  const counted: Printer = (rows) => {
    take(rows);
    counter.add(rows.length);
  };
  const open = (triesRoot: boolean): Walk => openWalk(forCall(args, target), subtreeOf(root, triesRoot), options);
  const first = letters.has('i') && /\d\./.test(root) ? await rootValue(open(false), args, target, root) : [];
  if (Array.isArray(first)) counted(first);
  const walk = open(letters.has('i') ? counter.count === 0 : !letters.has('I'));
  try {
    const nextPage = async (): Promise<Varbind[] | undefined> => (walk.hasMore() ? runAsync(walk.page()) : undefined);
    for (let rows = await nextPage(); rows; ) {
      // The agent works on the next page while this one is printed.
      const next = nextPage();
      counted(rows);
      rows = await next;
    }
  } finally {
    counter.finish();
  }
  if (!Array.isArray(first) && walk.hasRows) reportRoot(root, first);
  if (walk.isIncomplete) process.exitCode = Exit.Failed;
  const tried = walk.wasEmptyInV2c ? ' Both SNMPv2c and SNMPv1 were tried.' : '';
  if (counter.count === 0 && !walk.isIncomplete) logLine(`qtome: The agent has nothing under ${quote(name)}.${tried}`);
  return counter.count;
}

async function run(args: Arguments, fallback?: '2c'): Promise<void> {
  const letters = args.letters('control');
  if (args.has('snmprec') && args.has('json')) throw new UsageError('Give --json or --snmprec, not both.');
  const start = now();
  let count = 0;
  await printVarbinds(args, async (printer) => {
    count = await walkInto(args.has('snmprec') ? printSnmprec : printer, args, targetOf(args, fallback));
  });
  if (letters.has('p')) (args.has('json') || args.has('snmprec') ? logLine : print)(`Variables found: ${count}`);
  flush();
  if (letters.has('t')) logLine(`Total traversal time = ${((now() - start) / 1000).toFixed(6)} seconds`);
}

export const walkCommand: Command = {
  operands: 'HOST [OID]',
  count: [1, 2],
  details: `Without an OID it walks mib-2; a lone dot walks everything. The letters of -C are:
  c  allow OIDs out of order    rCOUNT  the most values in one GETBULK (default: 10, growing to 25)
  i  read the OID itself first  E OID   end just before this OID
  I  never read the OID itself  nCOUNT  accepted, and changes nothing
  p  print the count of values  t       print the time taken`,
  options: {
    ...WALK_OPTIONS,
    control: {
      short: 'C',
      value: 'LETTERS',
      letters: { ...plainLetters('ciIpt'), r: 'number', n: 'number', E: 'text' },
      help: 'see above',
    },
    snmprec: { help: 'print a recording, which qtome agent --snmprec can serve' },
  },
  examples: [
    'qtome walk 127.0.0.1:1161 system',
    'qtome walk --json 127.0.0.1:1161 .1',
    'qtome walk --snmprec 127.0.0.1:1161 .1',
  ],
  run: (args) => run(args),
};

export const bulkwalkCommand: Command = {
  ...walkCommand,
  details: `The version defaults to 2c.\n${walkCommand.details}`,
  examples: ['qtome bulkwalk -Cr10 127.0.0.1:1161 ifTable'],
  run: (args) => run(args, '2c'),
};
