// `qtome get`, `getnext`, `bulkget` and `set`.

import { logLine } from '../../common/stdio.ts';
import { PduType } from '../../protocol/numbers.ts';
import { read, readBulk, write } from '../../query/operations.ts';
import { runAsync } from '../../transport/promise.ts';
import { type Arguments, type Command, plainLetters, UsageError } from '../options/arguments.ts';
import { oidOf } from '../options/mibs.ts';
import { OUTPUT_OPTIONS, printVarbinds } from '../options/output.ts';
import { assignmentsOf, typeAfter } from '../options/set-values.ts';
import { forCall, TARGET_OPTIONS, targetOf } from '../options/target.ts';
import { errorText, noteFailure } from '../output/errors.ts';
import { askHosts } from './many-hosts.ts';

const options: Command['options'] = { ...TARGET_OPTIONS, ...OUTPUT_OPTIONS };

function oidsOf(args: Arguments): string[] {
  return args.operands.slice(1).map(oidOf);
}

function run(args: Arguments, type: number): Promise<void> {
  const readOptions = { partial: !args.letters('control').has('f') };
  if (args.has('csv') && args.has('json')) throw new UsageError('Give --json or --csv, not both.');
  if (args.has('csv') && !args.has('hosts'))
    throw new UsageError('--csv prints a row for each host; give them with --hosts FILE.');
  if (args.has('hosts')) {
    const [target, oids] = [targetOf(args), args.operands.map(oidOf)];
    // A wrong option is reported once, and not for each host.
    const { settings } = forCall(args, { ...target, host: 'localhost' }).channel;
    return askHosts(args, settings, async (host) =>
      runAsync(read(type, forCall(args, { ...target, host }), oids, readOptions)),
    );
  }
  if (args.operands.length < 2)
    throw new UsageError(
      `Wrong number of arguments. Usage: qtome ${type === PduType.Get ? 'get' : 'getnext'} [OPTIONS] HOST OID...`,
    );
  return printVarbinds(args, async (print) => {
    const varbinds = await runAsync(read(type, forCall(args), oidsOf(args), readOptions));
    for (const error of new Set(varbinds.flatMap(({ error }) => error ?? []))) {
      logLine(`qtome: ${errorText(error)}`);
      noteFailure(error);
    }
    print(varbinds.filter(({ error }) => !error));
  });
}

export const getCommand: Command = {
  operands: 'HOST OID...',
  count: [1, Number.POSITIVE_INFINITY],
  options: {
    ...options,
    hosts: { value: 'FILE', help: 'in place of HOST: ask the hosts in this file, many at once; - is standard input' },
    csv: { help: 'with --hosts: print CSV, with one row for each host' },
    control: {
      short: 'C',
      value: 'f',
      letters: plainLetters('f'),
      help: 'if the agent fails one OID, do not ask again for the others',
    },
  },
  examples: [
    'qtome get -v2c -c public 127.0.0.1:1161 sysDescr.0 IF-MIB::ifDescr.1',
    'qtome get -Oqv 127.0.0.1:1161 sysName.0',
    'qtome get --trace 127.0.0.1:1161 1.3.6.1.2.1.1.3.0',
  ],
  run: (args) => run(args, PduType.Get),
};

export const getnextCommand: Command = {
  ...getCommand,
  examples: ['qtome getnext 127.0.0.1:1161 sysDescr ifDescr.1'],
  run: (args) => run(args, PduType.GetNext),
};

export const bulkgetCommand: Command = {
  ...getCommand,
  count: [2, Number.POSITIVE_INFINITY],
  details: 'The version defaults to 2c.',
  options: {
    ...options,
    control: {
      short: 'C',
      value: 'nCOUNT|rCOUNT',
      letters: { n: 'number', r: 'number' },
      help: 'n: non-repeaters (default: 0); r: repetitions (default: 10)',
    },
  },
  examples: ['qtome bulkget -Cn1 -Cr3 127.0.0.1:1161 sysDescr ifDescr'],
  run(args: Arguments): Promise<void> {
    const letters = args.letters('control');
    const count = (letter: string, fallback: number): number =>
      Math.min(Number(letters.get(letter) ?? fallback), 0x7fff_ffff);
    const counts = { nonRepeaters: count('n', 0), maxRepetitions: count('r', 10) };
    return printVarbinds(args, async (print) =>
      print(await runAsync(readBulk(forCall(args, targetOf(args, '2c')), oidsOf(args), counts))),
    );
  },
};

export const setCommand: Command = {
  operands: 'HOST OID TYPE VALUE...',
  count: [4, Number.POSITIVE_INFINITY],
  endInType: typeAfter(1),
  details: `TYPE: i INTEGER, u Gauge, t TimeTicks, c Counter, C Counter64, a IpAddress, o OID, n NULL,
s text, x hex bytes, d decimal bytes, b bits, F D I U numbers in an Opaque, = as the MIB says.
With s and =, text is read by the object's display hint, as in 0:0:5e:0:53:b0; -Ih turns that off.
A word such as integer or string may stand for its letter.`,
  options,
  examples: ["qtome set -c private 127.0.0.1:1161 sysLocation.0 s 'Rack 12' ifAdminStatus.2 i down"],
  run: (args) =>
    printVarbinds(args, async (print) => print(await runAsync(write(forCall(args), assignmentsOf(args, 1))))),
};
