// A recorded device, in either of the two formats that people have.
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { messageOf, SnmpError } from '../../common/error.ts';
import { quote } from '../../common/text.ts';
import { MAX_DATAGRAM } from '../../protocol/numbers.ts';
import { compareOids, isUnder } from '../../protocol/oid.ts';
import { rawLines, splitLines, withoutUtf16 } from '../../text/lines.ts';
import { type Row, type RowList, RowsExtension } from '../extensions/rows.ts';
import type { Extension } from '../microsoft/structures.ts';
import { LineLog } from './line-log.ts';
import { PackedRows } from './packed-rows.ts';
import { parseSnmprecLine } from './snmprec.ts';
import { isWalkRow, WalkOutput } from './walk-output.ts';

export const MAX_RECORDING_SIZE: number = 512 << 20;

export interface RecordingSettings {
  path: string;
  skipBadRows?: boolean | undefined;
  maxMessageSize: number;
  log(line: string): void;
}

/** Deep enough to tell one MIB-II group or one enterprise from another, so that extensions can serve beside it. */
const ROOT_ARCS = 7;
const MAX_ROOTS = 200;
/** What a reply needs besides a value and its name, with a short community. */
const REPLY_OVERHEAD_BYTES = 48;

/** The first line that looks like a row decides, as a shell's prompt or a tool's message may stand above it. */
function formatOf(file: Buffer): 'snmprec' | 'walk' | undefined {
  let hasBadRow = false;
  for (const { text } of rawLines(file)) {
    if (/^\s*[\w.:-]+\s*\|\s*(\d+[xe]?\s*\||\d*[xe]?:)/i.test(text)) return 'snmprec';
    if (isWalkRow(text)) return 'walk';
    hasBadRow ||= /^[\d.]+\|/.test(text);
  }
  return hasBadRow ? 'snmprec' : undefined;
}

function readSnmprec(file: Buffer, skipBadRows: boolean, log: LineLog, take: (row: Row, line: number) => void): void {
  for (const { number, text } of rawLines(file)) {
    try {
      const row = parseSnmprecLine(text, (cause) => log.note(number, cause));
      if (row) take(row, number);
    } catch (error) {
      if (!skipBadRows)
        throw new SnmpError(
          API_RC_NOT_OK,
          `${log.place([number])}: ${messageOf(error)} To leave such rows out, set skipBadRows (--skip-bad-rows).`,
        );
      log.note(number, `${messageOf(error)} The row is left out.`);
    }
  }
}

/**
 * The rows of a recording. Of rows with one OID the first counts.
 * @throws {SnmpError} if it has none, or for the first invalid line in snmpsim's format, unless those are to be skipped.
 */
export function readRecording(bytes: Buffer, settings: RecordingSettings): PackedRows {
  const { path, skipBadRows = false, maxMessageSize } = settings;
  const rows = new PackedRows();
  const log = new LineLog(path, settings.log);
  const take = (row: Row, line: number): void => {
    const size = Buffer.isBuffer(row.value) ? row.value.length : 0;
    if (size > MAX_DATAGRAM) {
      log.note(line, `The value has ${size} bytes, more than a datagram holds with any --max-size, so it is left out.`);
      return;
    }
    if (size > 0 && size + row.oid.length / 2 + REPLY_OVERHEAD_BYTES > maxMessageSize)
      log.note(
        line,
        `The value has ${size} bytes, and a reply is limited to ${maxMessageSize}; raise that with maxMessageSize (--max-size).`,
      );
    rows.add(row, line);
  };
  const file = withoutUtf16(bytes);
  const format = formatOf(file);
  if (format === 'snmprec') readSnmprec(file, skipBadRows, log, take);
  if (format === 'walk') new WalkOutput(log, take).read(rawLines(file));
  rows.sort((oid, line) => log.note(line, `${oid} has another value further up, which is the one served.`));
  log.flush();
  if (rows.length > 0) return rows;
  const [first] = splitLines(file);
  const cause = log.first || (first && !format ? `Its line ${first.number} is neither.` : '');
  throw new SnmpError(
    API_RC_NOT_OK,
    `The recording ${quote(path)} has no rows; give a file of OID|tag|value lines, or the output of snmpwalk without -Oq. ${cause}`.trimEnd(),
  );
}

/** The subtrees that hold all rows, none deeper than `depth` arcs. */
function rootsOf(rows: RowList, depth: number): string[] {
  const prefixes = new Set<string>();
  for (let position = 0; position < rows.length && prefixes.size <= MAX_ROOTS * 100; ) {
    const arcs = rows.oidAt(position++).split('.');
    const prefix = arcs.slice(0, Math.max(2, Math.min(depth, arcs.length - 1))).join('.');
    prefixes.add(prefix);
    // The rows are sorted, so those under this prefix can be passed over in growing steps.
    for (let step = 1; position + step <= rows.length && isUnder(rows.oidAt(position + step - 1), prefix); step *= 2)
      position += step;
  }
  const roots: string[] = [];
  for (const prefix of [...prefixes].sort(compareOids)) if (!isUnder(prefix, roots.at(-1) ?? '')) roots.push(prefix);
  return Math.max(roots.length, prefixes.size / 100) > MAX_ROOTS && depth > 2 ? rootsOf(rows, depth - 1) : roots;
}

export function recordingExtension(rows: RowList): Extension {
  return new RowsExtension(rows, rootsOf(rows, ROOT_ARCS));
}
