// The clauses of a macro, in any order and of either SMI version. What is not understood is passed over.

import { type Cursor, isWord } from './cursor.ts';
import { readLabels } from './labels.ts';
import type { Definition, Syntax } from './model.ts';

const TWO_WORDS: Readonly<Record<string, string>> = { OCTET: 'STRING', OBJECT: 'IDENTIFIER', BIT: 'STRING' };
const ACCESSES: readonly string[] = [
  'read-only',
  'not-accessible',
  'read-write',
  'read-create',
  'accessible-for-notify',
  'write-only',
];
const NOTED_LISTS: readonly string[] = ['OBJECTS', 'VARIABLES', 'NOTIFICATIONS', 'DEFVAL'];

function rangesOf(tokens: readonly string[]): string | undefined {
  const text = tokens.filter((token) => token !== 'SIZE' && token !== '(' && token !== ')').join('');
  return text.includes("'")
    ? text.replace(/'([\da-f]{1,16})'h/gi, (_, digits) => String(BigInt(`0x${digits}`)))
    : text || undefined;
}

/** Reads a type, with its labels or its ranges. */
export function readSyntax(cursor: Cursor): Syntax | undefined {
  cursor.group('[', ']');
  cursor.accept('IMPLICIT');
  if (!isWord(cursor.peek()) || cursor.atBoundary()) return undefined;
  let name = cursor.take();
  if (cursor.accept('.')) name = cursor.take();
  if (Object.hasOwn(TWO_WORDS, name) && cursor.accept(TWO_WORDS[name] as string)) name = `${name} ${TWO_WORDS[name]}`;
  if (name === 'SEQUENCE' || name === 'CHOICE') {
    if (cursor.accept('OF')) cursor.take();
    else cursor.group('{', '}');
    return { name };
  }
  const { line } = cursor;
  const labels = cursor.group('{', '}');
  const ranges = cursor.group('(', ')');
  const key = `${name} ${labels?.join(' ')} ${ranges?.join('')}`;
  const syntax = cursor.syntaxes.get(key) ?? {
    name,
    enums: labels && readLabels(labels, (message) => cursor.warn(message, line)),
    ranges: ranges && rangesOf(ranges),
  };
  cursor.syntaxes.set(key, syntax);
  return syntax;
}

/** The entries of an INDEX clause, as `name` or `IMPLIED name`. SMIv1 also allows a type there. */
function indexOf(tokens: readonly string[]): string[] {
  const entries: string[] = [];
  let depth = 0;
  for (const token of tokens) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth > 0 || !isWord(token)) continue;
    const last = entries.at(-1) ?? '';
    if (last === 'IMPLIED' || last === 'OCTET' || last === 'OBJECT') entries[entries.length - 1] = `${last} ${token}`;
    else entries.push(token);
  }
  return entries;
}

function readNote(cursor: Cursor, clause: string, notes: Record<string, string>): void {
  if (clause === 'DESCRIPTION') notes[clause] ??= cursor.string() ?? '';
  else if (clause === 'STATUS') notes[clause] ??= cursor.take();
  else if (NOTED_LISTS.includes(clause)) {
    const list = cursor.group('{', '}')?.join(' ');
    notes[clause] ??= list?.replaceAll(' ,', ',').replaceAll('"', '""') ?? '';
  }
}

/** Reads a macro's clauses into a definition, up to its `::=`. */
export function readClauses(cursor: Cursor, definition: Definition): void {
  const isObject = definition.macro === 'OBJECT-TYPE';
  while (cursor.peek() !== '::=' && !cursor.atBoundary()) {
    const clause = cursor.take();
    if (definition.notes) readNote(cursor, clause, definition.notes);
    if (clause === 'ENTERPRISE') {
      const [parent = '', ...arcs] = cursor.group('{', '}') ?? [cursor.take()];
      definition.parent = parent;
      definition.arcs = arcs.filter((arc) => /^\d+$/.test(arc)).join('.');
    }
    if (!isObject) continue;
    if (clause === 'SYNTAX') definition.syntax ??= readSyntax(cursor);
    else if (clause === 'UNITS') definition.units = cursor.string();
    else if (clause === 'MAX-ACCESS' || clause === 'ACCESS')
      definition.access = ACCESSES.find((access) => access === cursor.peek());
    else if (clause === 'INDEX') definition.index = indexOf(cursor.group('{', '}') ?? []);
    else if (clause === 'AUGMENTS') definition.augments = cursor.group('{', '}')?.[0];
  }
}

/** Reads what follows the word TEXTUAL-CONVENTION. */
export function readConvention(cursor: Cursor): Syntax | undefined {
  let hint: string | undefined;
  while (cursor.peek(1) !== '::=' && !cursor.atBoundary()) {
    const clause = cursor.take();
    if (clause === 'DISPLAY-HINT') hint = cursor.string();
    if (clause !== 'SYNTAX') continue;
    const syntax = readSyntax(cursor);
    return syntax && { ...syntax, hint };
  }
  return undefined;
}
