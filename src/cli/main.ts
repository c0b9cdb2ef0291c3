#!/usr/bin/env node
import { version } from '../../package.json';
import { logLine } from '../common/stdio.ts';
import { quote } from '../common/text.ts';
import { MIXED_CCSIDS } from '../ebcdic/mixed-tables.ts';
import { agentCommand } from './commands/agent.ts';
// The `qtome` command: picks the subcommand, and turns what it throws into a message and an exit status.
import { cflagsCommand } from './commands/cflags.ts';
import { decodeCommand } from './commands/decode.ts';
import { informCommand, trapCommand } from './commands/notify.ts';
import { rcCommand } from './commands/rc.ts';
import { bulkgetCommand, getCommand, getnextCommand, setCommand } from './commands/requests.ts';
import { tableCommand } from './commands/table.ts';
import { translateCommand } from './commands/translate.ts';
import { trapsCommand } from './commands/traps.ts';
import { bulkwalkCommand, walkCommand } from './commands/walk.ts';
import { Arguments, type Command, isMangled, UsageError } from './options/arguments.ts';
import { loadMibOptions } from './options/mibs.ts';
import { Exit, errorText, noteFailure } from './output/errors.ts';
import { commandHelp, overview } from './output/help.ts';
import { flush, print } from './output/stdout.ts';

const COMMANDS: Readonly<Record<string, [summary: string, command: Command]>> = {
  get: ['read values', getCommand],
  getnext: ['read the values that follow these OIDs', getnextCommand],
  bulkget: ['read many values that follow these OIDs, in one request', bulkgetCommand],
  set: ['write values, all or none', setCommand],
  walk: ['read a subtree', walkCommand],
  bulkwalk: ['read a subtree, in SNMPv2c by default', bulkwalkCommand],
  table: ['read a table', tableCommand],
  trap: ['send a trap', trapCommand],
  inform: ['send an inform, and wait for its acknowledgement', informCommand],
  traps: ['print notifications as they come', trapsCommand],
  translate: ['explain an OID arc by arc, index included', translateCommand],
  decode: ['explain a message that is given in hex', decodeCommand],
  rc: ['explain a return code', rcCommand],
  agent: ['run an agent', agentCommand],
  cflags: ['print the compiler flags for a C program that includes qtomeapi.h', cflagsCommand],
};

async function run([name, ...words]: string[]): Promise<void> {
  if (name === undefined) throw new UsageError('No command was given.');
  if (name === 'help' && words.length > 0) return run([...words, '--help']);
  if (['help', '--help', '-h'].includes(name))
    return print(overview(Object.entries(COMMANDS).map(([each, [summary]]) => [each, summary])));
  if (['--version', '-V'].includes(name)) return print(version);
  const [summary, command] = (Object.hasOwn(COMMANDS, name) && COMMANDS[name]) || [];
  if (!summary || !command) {
    const fault = name.startsWith('-') ? 'The command must come before its options' : `Unknown command ${quote(name)}`;
    throw new UsageError(`${fault}; use one of ${Object.keys(COMMANDS).join(', ')}.`);
  }
  const args = new Arguments(words, { ...command.options, help: { short: 'h', help: '' } }, command.endInType);
  // The title replaces the command line that ps shows. On Windows it would only rename the console.
  if (args.masked && process.platform !== 'win32') process.title = ['qtome', name, ...args.masked].join(' ');
  if (args.has('help')) return print(commandHelp(name, summary, command));
  if (args.operands.length < command.count[0] || args.operands.length > command.count[1]) {
    throw new UsageError(`Wrong number of arguments. Usage: qtome ${name} [OPTIONS] ${command.operands}`.trimEnd());
  }
  if (words.some(isMangled))
    logLine('qtome: An argument has bytes that are not UTF-8, and Node has replaced them; save the script as UTF-8.');
  if (MIXED_CCSIDS.includes(args.number('ccsid') ?? 0)) await import('../dbcs.ts');
  loadMibOptions(args);
  await command.run(args);
}

function fail(error: unknown): never {
  logLine(`qtome: ${errorText(error)}`);
  if (error instanceof UsageError) {
    const name = process.argv[2] ?? '';
    logLine(`See qtome ${Object.hasOwn(COMMANDS, name) ? `${name} ` : ''}--help.`);
    process.exit(Exit.Usage);
  }
  noteFailure(error);
  process.exit();
}

// Output is also flushed from the event loop, where a full disk would otherwise end in a stack trace.
process.on('uncaughtException', fail);
run(process.argv.slice(2)).finally(flush).catch(fail);
