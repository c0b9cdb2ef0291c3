// From a MIB file's bytes to tokens. Comments and strings are where vendors stray most, and a wrong guess about either
// would hide the rest of the file; so the end of each is checked against what follows it.
import type { Warn } from './model.ts';

/** Stands for any quoted string among the tokens. */
const STRING = '"';
/** The deepest nesting of braces and parentheses. */
const MAX_NESTING = 64;

/** A file's tokens, and the line on which each starts. */
export interface Tokens {
  words: string[];
  lines: number[];
  /** The text of the string at this position. */
  stringAt(position: number): string;
}

const CLAUSES =
  'SYNTAX|ACCESS|MAX-ACCESS|MIN-ACCESS|STATUS|DESCRIPTION|REFERENCE|INDEX|AUGMENTS|DEFVAL|UNITS|DISPLAY-HINT|OBJECTS';
const BEFORE_STRING: RegExp = /[\r\n][ \t]*(DESCRIPTION|REFERENCE|UNITS|DISPLAY-HINT|ORGANIZATION|CONTACT-INFO)\s*$/;
const AFTER_STRING: RegExp = new RegExp(
  `\\s*(::=|--|[}),]|$|(${CLAUSES}|ORGANIZATION|CONTACT-INFO|REVISION|MODULE|GROUP|OBJECT|VARIATION|SUPPORTS|VARIABLES|END)\\b)`,
  'y',
);
/** What is code, and not more of the comment, after a second `--` on a line. */
const CODE_AFTER_COMMENT: RegExp = new RegExp(
  `[ \\t]*(::=[ \\t]*\\{|[{},;][ \\t]*([\\r\\n]|--)|,?[ \\t]*[a-z][\\w-]{0,99}[ \\t]*\\(-?\\d+\\)[ \\t]*[,}]|(${CLAUSES}|FROM)[ \\t]+[a-zA-Z{"]|[\\w-]{1,200}[ \\t]+(OBJECT[ \\t]+IDENTIFIER[ \\t]*::=|(OBJECT|NOTIFICATION|TRAP)-TYPE[ \\t]*[\\r\\n]))`,
  'y',
);
const COMMENT_STOP: RegExp = /[\r\n]|--/g;
const LINE_END: RegExp = /\r{0,4}\n|\r/g;
const WORD: RegExp = /-?\w(?:\w|-(?!-))*/y;

const PAGE_FOOTER: RegExp = /^[^\r\n"]{0,200} {2}\[Page +\d+\][ \t\f]*$/gm;
const PAGE_HEADER: RegExp = /^[ \t\f]{0,9}(RFC ?\d+|Internet[- ]Draft) {2}[^\r\n"]{0,200} (19|20)\d\d[ \t]{0,80}$/gim;

/** A module that was cut from an RFC has that one's footers and headers. They become blanks, so offsets stay true. */
function withoutPageBreaks(text: string): string {
  if (!text.includes('[Page ')) return text;
  const blank = ({ length }: string): string => ' '.repeat(length);
  return text.replace(PAGE_FOOTER, blank).replace(PAGE_HEADER, blank);
}

/** Where the comment that starts at `start` ends. ASN.1 ends it at a second `--`, which few authors intend. */
function commentEnd(text: string, start: number): number {
  COMMENT_STOP.lastIndex = start + 2;
  for (let isClosing = true; COMMENT_STOP.test(text); isClosing = !isClosing) {
    const end = COMMENT_STOP.lastIndex;
    if (text[end - 1] !== '-') return end - 1;
    CODE_AFTER_COMMENT.lastIndex = end;
    if (isClosing && text[end] !== '-' && CODE_AFTER_COMMENT.test(text)) return end;
  }
  return text.length;
}

/** Where the text of the string that starts at `start` ends, and whether a quote closes it there. */
function stringEnd(text: string, start: number): [end: number, isClosed: boolean] {
  for (let from = start + 1, end = text.indexOf('"', from); ; ) {
    AFTER_STRING.lastIndex = end + 1;
    if (end >= 0 && AFTER_STRING.test(text) && text[end + 1] !== ')' && text[end + 1] !== ',') return [end, true];
    const before = end < 0 ? null : BEFORE_STRING.exec(text.slice(Math.max(from, end - 200), end));
    if (end < 0 || before) {
      // That quote opens the next string, so this one was never closed.
      const body = text.slice(from, end < 0 ? text.length : end);
      const resumption = body.search(/::=[ \t]*(\{|\d)|[\r\n][ \t]{0,80}(SYNTAX|STATUS)[ \t]/);
      return [from + (resumption >= 0 ? resumption : body.length - (before?.[0].length ?? 0)), false];
    }
    const next = text.indexOf('"', end + 1);
    const between = text.slice(end + 1, next < 0 ? end + 1 : next);
    if (next < 0 || between.includes('::=') || BEFORE_STRING.test(between.slice(-200))) return [end, true];
    // It is a quote inside the text.
    from = end + 1;
    end = next;
  }
}

/** Splits a file, which must not be UTF-16, into tokens. It throws if the nesting is too deep. */
export function tokenise(bytes: Buffer, decode: (bytes: Buffer) => string, warn: Warn): Tokens {
  const text = withoutPageBreaks(bytes.toString('latin1'));
  const words: string[] = [];
  const lines: number[] = [];
  const strings = new Map<number, [start: number, end: number]>();
  const spellings = new Map<string, string>();
  let line = 0;
  let lineEnd = 0;
  let depth = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code <= 0x20 || code >= 0x7f) {
      at++;
      continue;
    }
    if (code === 0x2d && text.charCodeAt(at + 1) === 0x2d) {
      at = commentEnd(text, at);
      continue;
    }
    for (; lineEnd <= at; line++) {
      LINE_END.lastIndex = lineEnd;
      lineEnd = LINE_END.test(text) ? LINE_END.lastIndex : Number.POSITIVE_INFINITY;
    }
    let end = at + 1;
    WORD.lastIndex = at;
    if (code === 0x22) {
      const [textEnd, isClosed] = stringEnd(text, at);
      if (!isClosed) warn(line, 'A string is not closed; add the quote at its end.');
      strings.set(words.length, [at + 1, textEnd]);
      words.push(STRING);
      lines.push(line);
      at = isClosed ? textEnd + 1 : textEnd;
      continue;
    }
    if (WORD.test(text)) end = WORD.lastIndex;
    else if (text.startsWith('::=', at)) end = at + 3;
    else if (text.startsWith('..', at)) end = at + 2;
    let word = spellings.get(text.slice(at, end));
    if (word === undefined) {
      // A slice would keep the whole file in memory, so this is a copy.
      word = bytes.toString('latin1', at, end);
      spellings.set(word, word);
    }
    if (code === 0x3a) depth = 0;
    else if (code === 0x7d || code === 0x29) depth = Math.max(0, depth - 1);
    else if ((code === 0x7b || code === 0x28) && ++depth > MAX_NESTING)
      throw new Error(
        `Brackets are nested more than ${MAX_NESTING} deep at line ${line}; check that it is a MIB file.`,
      );
    words.push(word);
    lines.push(line);
    at = end;
  }
  return { words, lines, stringAt: (position) => decode(bytes.subarray(...(strings.get(position) ?? [0, 0]))) };
}
