// `qtome get`, `getnext` and `set`.
import { get, getNext, set } from '../promises.ts';
import type { Command } from './arguments.ts';
import { OUTPUT_OPTIONS, printVarbinds } from './output-options.ts';
import { assignmentsOf } from './set-values.ts';
import { TARGET_OPTIONS, targetOf } from './target-options.ts';

const options: Command['options'] = { ...TARGET_OPTIONS, ...OUTPUT_OPTIONS };

/** `qtome get`. */
export const getCommand: Command = {
  operands: 'HOST OID...',
  count: [2, Number.POSITIVE_INFINITY],
  options,
  examples: [
    'qtome get -v2c -c public 127.0.0.1:1161 sysDescr.0 IF-MIB::ifDescr.1',
    'qtome get -Oqv 127.0.0.1:1161 sysName.0',
    'qtome get --trace 127.0.0.1:1161 1.3.6.1.2.1.1.3.0',
  ],
  run: (args) => printVarbinds(args, () => get(targetOf(args), args.operands.slice(1))),
};

/** `qtome getnext`. */
export const getnextCommand: Command = {
  ...getCommand,
  examples: ['qtome getnext 127.0.0.1:1161 sysDescr ifDescr.1'],
  run: (args) => printVarbinds(args, () => getNext(targetOf(args), args.operands.slice(1))),
};

/** `qtome set`. */
export const setCommand: Command = {
  operands: 'HOST OID TYPE VALUE...',
  count: [4, Number.POSITIVE_INFINITY],
  details: `TYPE: i INTEGER, u Gauge, t TimeTicks, c Counter, C Counter64, a IpAddress, o OID, n NULL,
s text, x hex bytes, d decimal bytes, b bits, F D I U numbers in an Opaque, = as the MIB says.`,
  options,
  examples: ["qtome set -c private 127.0.0.1:1161 sysLocation.0 s 'Rack 12' ifAdminStatus.2 i down"],
  run: (args) => printVarbinds(args, () => set(targetOf(args), assignmentsOf(args))),
};
