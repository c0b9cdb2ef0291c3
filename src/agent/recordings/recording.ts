// A recorded device, in either of the two formats that people have.
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { messageOf, SnmpError } from '../../common/error.ts';
import { quote } from '../../common/text.ts';
import { MAX_DATAGRAM } from '../../protocol/numbers.ts';
import { compareOids, isUnder } from '../../protocol/oid.ts';
import { type RawLine, rawLines, withoutUtf16 } from '../../text/lines.ts';
import { type Row, type RowList, RowsExtension } from '../host/rows.ts';
import type { Extension } from '../microsoft/structures.ts';
import { LineLog } from './line-log.ts';
import { PackedRows } from './packed-rows.ts';
import { parseSnmprecLine } from './snmprec.ts';
import { WalkOutput } from './walk-output.ts';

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

/**
 * The rows of a recording. Of rows with one OID the first counts.
 * @throws {SnmpError} naming the first invalid line, unless those are to be skipped.
 */
export function readRecording(file: Buffer, settings: RecordingSettings): PackedRows {
  const { path, skipBadRows, maxMessageSize } = settings;
  const rows = new PackedRows();
  const log = new LineLog(path, settings.log);
  const note = log.note.bind(log);
  /** `parse` gives a row, nothing, or why the row is left out. */
  const take = (line: number, parse: () => Row | string | undefined): void => {
    try {
      const row = parse();
      if (typeof row === 'string') note(line, row);
      if (typeof row !== 'object') return;
      const size = Buffer.isBuffer(row.value) ? row.value.length : 0;
      if (size > MAX_DATAGRAM) {
        note(line, `The value has ${size} bytes, more than a datagram holds with any --max-size, so it is left out.`);
        return;
      }
      if (size > 0 && size + row.oid.length / 2 + REPLY_OVERHEAD_BYTES > maxMessageSize)
        note(
          line,
          `The value has ${size} bytes, and a reply is limited to ${maxMessageSize}; raise that with maxMessageSize (--max-size).`,
        );
      rows.add(row, line);
    } catch (error) {
      if (!skipBadRows)
        throw new SnmpError(
          API_RC_NOT_OK,
          `${log.place([line])}: ${messageOf(error)} To leave such rows out, set skipBadRows (--skip-bad-rows).`,
        );
      note(line, `${messageOf(error)} The row is left out.`);
    }
  };

  let read: ((line: RawLine) => void) | undefined;
  const walkOutput = new WalkOutput(take);
  const readSnmprec = ({ number, text }: RawLine): void => take(number, () => parseSnmprecLine(text));
  for (const line of rawLines(withoutUtf16(file))) {
    if (!read && !line.text.trimStart().startsWith('#')) {
      if (/^[^|]*\S = /.test(line.text.slice(0, 2000))) read = (each) => walkOutput.add(each);
      else if (line.text.includes('|')) read = readSnmprec;
    }
    (read ?? readSnmprec)(line);
  }
  walkOutput.finish();
  rows.sort((oid, line) => note(line, `${oid} has another value further up, which is the one served.`));
  log.flush();
  if (rows.length > 0) return rows;
  throw new SnmpError(
    API_RC_NOT_OK,
    `The recording ${quote(path)} has no rows; give a file of OID|tag|value lines, or the output of snmpwalk. ${log.first}`.trimEnd(),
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
