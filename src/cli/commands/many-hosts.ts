// `qtome get --hosts`: many hosts are asked at once, and the results are printed in the order of the file.
import { fstatSync } from 'node:fs';
import { now } from '../../common/clock.ts';
import { API_RC_INVALID_IP_ADDRESS, API_RC_NOT_OK, API_RC_TIMEOUT } from '../../common/codes.ts';
import { SnmpError, toSnmpError } from '../../common/error.ts';
import { parseHost } from '../../engine/address/endpoint.ts';
import type { RequestSettings } from '../../engine/exchange/settings.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { checkSize, type FileKind, listFile, readUserFile } from '../../text/files.ts';
import { allowLookups } from '../../transport/thread-pool.ts';
import { type Arguments, UsageError } from '../options/arguments.ts';
import { type ListedHost, parseHostsFile } from '../options/hosts-file.ts';
import { formatOf } from '../options/output.ts';
import { csvReport, type HostResult, jsonReport, lineReport } from '../output/host-report.ts';
import { HostWindow } from './host-window.ts';

const MAX_LOOKUPS = 128;
const HOSTS_FILE: FileKind = listFile('hosts file', API_RC_NOT_OK);

type Ask = (host: string) => Promise<Varbind[]>;

async function readStandardInput(args: Arguments, seconds: number): Promise<Buffer> {
  const message = `The standard input did not end before the deadline of ${seconds} s, so no host was asked; raise it.`;
  const leftMs = args.startedAt + seconds * 1000 - now();
  const timer = setTimeout(() => process.stdin.destroy(new SnmpError(API_RC_TIMEOUT, message)), Math.max(0, leftMs));
  let size = 0;
  const counted = process.stdin.map((chunk: Buffer) => {
    size += chunk.length;
    checkSize(HOSTS_FILE, 0, size);
    return chunk;
  });
  return Buffer.concat(await counted.toArray().finally(() => clearTimeout(timer)));
}

async function hostsOf(args: Arguments): Promise<ListedHost[]> {
  const [path = '-', deadline] = [args.text('hosts'), args.number('deadline')];
  const hosts = parseHostsFile(
    // A file cannot keep us waiting, and as a stream it would start the thread pool before its size is set.
    path === '-' && deadline !== undefined && !fstatSync(0).isFile()
      ? await readStandardInput(args, deadline)
      : readUserFile(HOSTS_FILE, path === '-' ? 0 : path),
  );
  if (hosts.length === 0) throw new UsageError('The hosts file names no host; give one on each line.');
  return hosts;
}

async function resultOf({ host, fault }: ListedHost, ask: Ask): Promise<HostResult> {
  return fault ? new SnmpError(API_RC_INVALID_IP_ADDRESS, fault) : ask(host).catch(toSnmpError);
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
  const report = args.has('csv')
    ? csvReport(format, args.operands)
    : args.has('json')
      ? jsonReport(format)
      : lineReport(format);
  const window = new HostWindow(hosts.length, timeoutMs, deadline?.endsAt ?? Number.POSITIVE_INFINITY);
  let printed = Promise.resolve();
  for (const listed of hosts) {
    await window.waitForRoom(isName(listed));
    const result = resultOf(listed, ask);
    window.add(result.then(Array.isArray));
    printed = printed.then(async () => report.add(listed.host, await result));
  }
  await printed;
  report.close();
}
