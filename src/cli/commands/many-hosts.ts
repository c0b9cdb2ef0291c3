// `qtome get --hosts`: many hosts are asked at once, and the results are printed in the order of the file.
import { fstatSync } from 'node:fs';
import { now } from '../../common/clock.ts';
import { API_RC_INVALID_IP_ADDRESS, API_RC_NOT_OK, API_RC_TIMEOUT } from '../../common/codes.ts';
import { SnmpError, toSnmpError } from '../../common/error.ts';
import { logLine } from '../../common/stderr.ts';
import { printable } from '../../common/text.ts';
import { parseHost } from '../../engine/address/endpoint.ts';
import type { RequestSettings } from '../../engine/exchange/settings.ts';
import { type FormatOptions, varbindLine } from '../../mib/format.ts';
import { varbindJson } from '../../mib/json.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { readUserFile } from '../../text/lines.ts';
import { allowLookups } from '../../transport/thread-pool.ts';
import { type Arguments, UsageError } from '../options/arguments.ts';
import { type ListedHost, parseHostsFile } from '../options/hosts-file.ts';
import { formatOf } from '../options/output.ts';
import { Exit, errorText, noteFailure } from '../output/errors.ts';
import { JsonArray } from '../output/json.ts';
import { flush, print } from '../output/stdout.ts';
import { HostWindow } from './host-window.ts';

const MAX_LOOKUPS = 128;

type Ask = (host: string) => Promise<Varbind[]>;

async function readStandardInput(args: Arguments, seconds: number): Promise<Buffer> {
  const message = `The standard input did not end before the deadline of ${seconds} s, so no host was asked; raise it.`;
  const leftMs = args.startedAt + seconds * 1000 - now();
  const timer = setTimeout(() => process.stdin.destroy(new SnmpError(API_RC_TIMEOUT, message)), Math.max(0, leftMs));
  return Buffer.concat(await process.stdin.toArray().finally(() => clearTimeout(timer)));
}

async function hostsOf(args: Arguments): Promise<ListedHost[]> {
  const [path = '-', deadline] = [args.text('hosts'), args.number('deadline')];
  const hosts = parseHostsFile(
    // A file cannot keep us waiting, and as a stream it would start the thread pool before its size is set.
    path === '-' && deadline !== undefined && !fstatSync(0).isFile()
      ? await readStandardInput(args, deadline)
      : readUserFile('hosts file', path === '-' ? 0 : path, API_RC_NOT_OK),
  );
  if (hosts.length === 0) throw new UsageError('The hosts file names no host; give one on each line.');
  return hosts;
}

async function resultOf({ host, fault }: ListedHost, ask: Ask): Promise<Varbind[] | SnmpError> {
  return fault ? new SnmpError(API_RC_INVALID_IP_ADDRESS, fault) : ask(host).catch(toSnmpError);
}

function printFailure(host: string, error: SnmpError, array: JsonArray | undefined, oid?: string): void {
  const { rc, error_status, message } = error;
  array?.add({ host, oid, error: message, rc, error_status });
  flush();
  logLine(`${printable(host)} ${errorText(error)}`);
  noteFailure(error);
}

function printValue(host: string, varbind: Varbind, array: JsonArray | undefined, format: FormatOptions): void {
  if (varbind.error) printFailure(host, varbind.error, array, varbind.oid);
  else if (array) array.add({ host, ...varbindJson(varbind, format) });
  else for (const line of varbindLine(varbind, format).split('\n')) print(`${printable(host)} ${line}`);
}

function isName({ host }: ListedHost): boolean {
  try {
    return parseHost(host).family === 0;
  } catch {
    return false;
  }
}

/** Asks each host of the file that `--hosts` names. They share the limits in the settings. */
export async function askHosts(args: Arguments, { timeoutMs, deadline }: RequestSettings, ask: Ask): Promise<void> {
  const format = formatOf(args);
  const hosts = await hostsOf(args);
  allowLookups(Math.min(hosts.filter(isName).length, MAX_LOOKUPS));
  const array = args.has('json') ? new JsonArray().closeOnInterrupt() : undefined;
  const printResult = (host: string, result: Varbind[] | SnmpError): void => {
    if (Array.isArray(result)) {
      for (const varbind of result) printValue(host, varbind, array, format);
    } else {
      printFailure(host, result, array);
      process.exitCode = Exit.Failed;
    }
  };
  const window = new HostWindow(hosts.length, timeoutMs, deadline?.endsAt ?? Number.POSITIVE_INFINITY);
  let printed = Promise.resolve();
  for (const listed of hosts) {
    await window.waitForRoom(isName(listed));
    const result = resultOf(listed, ask);
    window.add(result.then(Array.isArray));
    printed = printed.then(async () => printResult(listed.host, await result));
  }
  await printed;
  array?.close();
}
