// `qtome cflags`. Its output goes through an unquoted $(...), where a blank splits a word and quotes stay as they are.
import { join, relative } from 'node:path';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import type { Command } from './arguments.ts';
import { print } from './stdout.ts';

/** A C string literal with nothing in it that a shell would touch. */
function cString(text: string): string {
  const escaped = Buffer.from(text)
    .toString('latin1')
    .replace(/[^\w/.@+-]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `"${escaped}"`;
}

function shellSafe(folder: string): string {
  const safe = [folder, `./${relative('.', folder)}`].find((path) => !/[\s*?[]/.test(path));
  if (safe) return safe;
  throw new SnmpError(
    API_RC_NOT_OK,
    "The package's path has a blank or a wildcard; run the compiler in the folder that holds node_modules.",
  );
}

/** `qtome cflags`. */
export const cflagsCommand: Command = {
  operands: '',
  count: [0, 0],
  details: 'The flags name the header, the source of a small shim, and where this package is installed.',
  options: { 'header-only': { help: 'print only the include path, for files that are compiled with -c' } },
  examples: ['cc old.c $(npx qtome cflags) -o old'],
  run(args): void {
    const folder = shellSafe(join(__dirname, '../native-compat'));
    const shim = [
      join(folder, 'qtomeapi.c'),
      join(folder, 'qtomeapi_link.c'),
      `-DQTOMEAPI_BRIDGE=${cString(join(__dirname, 'bridge.cjs'))}`,
      '-pthread',
    ];
    print([`-I${folder}`, ...(args.has('header-only') ? [] : shim)].join(' '));
  },
};
