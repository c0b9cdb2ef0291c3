// The output of `snmpwalk` or `qtome walk` as a recording: which lines make a row. Each row has the device's bytes, or
// its line is logged. Nothing is refused, since the faults in such a file are the tool's or the device's.
import { messageOf } from '../../common/error.ts';
import { MAX_LINE_LENGTH, type RawLine } from '../../text/lines.ts';
import type { Row } from '../extensions/rows.ts';
import type { LineLog } from './line-log.ts';
import { WalkNames } from './walk-names.ts';
import { WalkStrings } from './walk-strings.ts';
import { typedValue } from './walk-values.ts';

/**
 * What may follow the lines of a row so far: the rest of a quoted string; more of one whose quotes may be the device's;
 * any text; more hex; or a value that was wrapped after its type.
 */
type Continuation = 'quoted' | 'after quotes' | 'text' | 'hex' | 'value' | 'nothing';

/** The arcs after a name, and then perhaps an index in quotes or, from -OX, in brackets. */
const ARCS: string = String.raw`(?:\.[^ "'[]*)?(?:["'[].*?)?`;
const FULL_NAME: string = String.raw`(?:\.?\d+(?=\.)|iso(?=\.)|[\w-]+::[\w-]+)`;
const TYPE: string = String.raw`(?:Wrong Type \([^)]*\): )?(?=[A-Z][\w -]{1,20}:|""|NULL|No (?:Such|more))`;
const TYPED_ROW: RegExp = new RegExp(String.raw`^\s*((?:(${FULL_NAME})|\.?[a-z][\w-]*)${ARCS}) = ${TYPE}`);
const UNTYPED_ROW: RegExp = new RegExp(String.raw`^\s*((${FULL_NAME})${ARCS}) = `);
/** The command cd is no hex. After a first byte, -OT's text or the labels of BITS may follow. */
const HEX_LINE: RegExp = /^(?!cd\s*$)\s*([\da-fA-F]{2}[\s:]*)*$|^\s*[\dA-F]{2} /;
/** A blank line, a comment, or what the tools print after a walk that went well. */
const FILLER: RegExp = /^\s*(#|$)|^(End of MIB|Variables found: \d+|Total traversal time = [\d.]+ seconds)\s*$/;
const MESSAGE: RegExp =
  /^(End of MIB|Variables found: |Total traversal time|Timeout: No Response|Error in packet|Error: OID not increasing|Cannot find module|MIB search path: )/;
const TOOL: string = String.raw`\b(snmp(bulk)?(walk|get|getnext|set|table|status)|qtome)\b`;
/** A tool at the start of a line, after a prompt or with a secret. A device's text may merely mention one. */
const COMMAND: RegExp = new RegExp(
  `(^(npx )?|[$#>%]( .*)?)${TOOL}|${TOOL}.* (-[cAX]|--community)|QTOMEAPI_[A-Z_]+=`,
  'i',
);
/** No name and no command's start is longer than these, and the patterns would be slow on a huge line. */
const HEAD_LENGTH = 4096;
const COMMAND_LENGTH = 400;

export function isWalkRow(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  return TYPED_ROW.test(head) || UNTYPED_ROW.test(head);
}

function isFromDevice({ text }: RawLine): boolean {
  return !MESSAGE.test(text) && !COMMAND.test(text.slice(0, COMMAND_LENGTH));
}

function continuationInQuotes(text: string): Continuation {
  const [, after] = /"(.*)/.exec(text.replace(/\\./g, '')) ?? [];
  return after === undefined ? 'quoted' : after.trim() === '' ? 'after quotes' : 'text';
}

function continuationOf(value: string): Continuation {
  if (value.startsWith('STRING: "')) return continuationInQuotes(value.slice('STRING: "'.length));
  if (value.startsWith('STRING:')) return 'text';
  if (/^(Hex-STRING|BITS|OPAQUE):/.test(value)) return 'hex';
  return value.trimEnd().endsWith(':') ? 'value' : 'nothing';
}

export class WalkOutput {
  private readonly log: LineLog;
  private readonly take: (row: Row, line: number) => void;
  private readonly names: WalkNames = new WalkNames();
  private readonly strings: WalkStrings;
  /** The row under way. Its first line starts at the value's type. */
  private name: string = '';
  private lines: RawLine[] = [];
  private size: number = 0;
  /** How many of its lines have been in quotes. */
  private quotedCount: number = 0;
  private continuation: Continuation = 'nothing';
  /** Whether the file names its rows by numbers or with their modules, and not as -Os and -Of do. */
  private hasFullNames: boolean = false;

  constructor(log: LineLog, take: (row: Row, line: number) => void) {
    this.log = log;
    this.take = take;
    this.strings = new WalkStrings(log);
  }

  read(lines: Iterable<RawLine>): void {
    for (const line of lines) {
      this.strings.noteLineEnd(line.end);
      if (this.startRow(line) || this.continueRow(line)) continue;
      this.finishRow(this.continuation === 'text' && !FILLER.test(line.text));
      this.passOver(line);
    }
    this.finishRow();
  }

  private startRow(line: RawLine): boolean {
    const head = line.text.slice(0, HEAD_LENGTH);
    const match = TYPED_ROW.exec(head) ?? (this.continuation === 'quoted' ? null : UNTYPED_ROW.exec(head));
    if (!match) return false;
    const [start, name = '', fullName] = match;
    // A line of a long string may look much like a row without a module.
    if (!fullName && (this.continuation === 'quoted' || (this.continuation === 'text' && this.hasFullNames))) {
      this.log.note(line.number, 'It looks like a row, but is served in the string above.');
      return false;
    }
    this.finishRow();
    // In any style, what lies outside iso.3 has no name.
    this.hasFullNames ||= fullName !== undefined && !/^iso\.[012]\./.test(name);
    const text = line.text.slice(start.length);
    [this.name, this.lines, this.size, this.continuation] = [
      name,
      [{ ...line, text }],
      text.length,
      continuationOf(text),
    ];
    this.quotedCount = 1;
    return true;
  }

  private continueRow(line: RawLine): boolean {
    const { continuation } = this;
    this.size += line.text.length + 1;
    if (continuation === 'nothing' || this.size > MAX_LINE_LENGTH) return false;
    if (continuation === 'hex' ? !HEX_LINE.test(line.text) : continuation !== 'quoted' && !isFromDevice(line))
      return false;
    this.lines.push(line);
    if (continuation === 'quoted')
      [this.continuation, this.quotedCount] = [continuationInQuotes(line.text), this.lines.length];
    if (continuation === 'value') this.continuation = 'nothing';
    return true;
  }

  /** The log never shows such a line, as it may be a command with a community. */
  private passOver({ number, text }: RawLine): void {
    if (!FILLER.test(text)) this.log.note(number, 'It is no part of a row, so it is left out.');
  }

  /** `isCut` says that a line which may have been the device's has ended a string. */
  private finishRow(isCut: boolean = false): void {
    const { name, lines, continuation } = this;
    [this.lines, this.continuation] = [[], 'nothing'];
    const [first] = lines;
    if (!first || /^No (Such|more)/.test(first.text)) return;
    // A walk that was interrupted leaves its quote open.
    const end = continuation === 'after quotes' ? -1 : lines.findIndex((line, i) => i > 0 && !isFromDevice(line));
    let others = end < 0 ? [] : lines.splice(end);
    let doubt: string | undefined;
    const onDoubt = (cause: string): void => {
      doubt ??= cause;
    };
    try {
      const oid = this.names.oidOf(name, onDoubt);
      const isQuoted = continuation === 'after quotes';
      if (isQuoted && !this.strings.hadHint(oid, name)) others = lines.splice(this.quotedCount);
      const value = first.text.startsWith('STRING:')
        ? this.strings.read({ oid, name, lines, isClosed: isQuoted && lines.length === this.quotedCount }, onDoubt)
        : typedValue({ oid, name, text: lines.map(({ text }) => text).join('\n') }, this.names, onDoubt);
      this.take({ oid, ...value }, first.number);
    } catch (error) {
      doubt = `${messageOf(error)} The row is left out.`;
    }
    // An error would show the command.
    if (continuation !== 'after quotes' && !isFromDevice(first))
      doubt = 'A command seems to follow the value, so the walk may have been cut off in it.';
    if (isCut) doubt ??= 'The string has no quotes, and is taken to end before a command or a message.';
    if (doubt) this.log.note(first.number, doubt);
    for (const line of others) this.passOver(line);
  }
}
