// From a file's bytes to its modules. Each definition is found by how it starts, so a bad one costs no other.

import { bytesToText, quote } from '../common/text.ts';
import { withoutUtf16 } from '../text/lines.ts';
import { readClauses, readConvention, readSyntax } from './clauses.ts';
import { Cursor, isWord, MACROS } from './cursor.ts';
import { tokenise } from './lexer.ts';
import type { Definition, ParsedModule, Warn } from './model.ts';

const OID_VALUE = 'OBJECT IDENTIFIER';
const NUMBER: RegExp = /^\d+$/;

function newDefinition(name: string, macro: string, line: number, notes?: Definition['notes']): Definition {
  return { name, macro, parent: '', arcs: '', line, notes };
}

function readImports(cursor: Cursor, module: ParsedModule): void {
  const symbols: string[] = [];
  // If the semicolon is missing, the first definition ends the list. There, no comma or FROM follows the macro.
  const isAtDefinition = (): boolean =>
    cursor.peek() === '' ||
    cursor.peek(1) === '::=' ||
    (cursor.atBoundary() &&
      cursor.peek(2) !== ',' &&
      cursor.peek(2) !== 'FROM' &&
      cursor.peek(3) !== 'FROM' &&
      cursor.peek(3) !== ',');
  while (!cursor.accept(';') && !isAtDefinition()) {
    const token = cursor.take();
    if (token === 'FROM') {
      const { line } = cursor;
      const source = cursor.take();
      for (const symbol of symbols.splice(0)) module.imports.push([symbol, source, line]);
    } else if (isWord(token)) {
      symbols.push(token);
    }
  }
}

/** Reads `{ parent 1 name(2) 3 }`. A name with its number on the way is a definition too. */
function readValue(cursor: Cursor, definition: Definition, module: ParsedModule): boolean {
  if (definition.macro === 'TRAP-TYPE' && cursor.peek() !== '{') {
    if (!NUMBER.test(cursor.peek()) || definition.parent === '') return false;
    definition.arcs = `${definition.arcs && `${definition.arcs}.`}0.${Number(cursor.take())}`;
    return true;
  }
  const tokens = cursor.group('{', '}')?.filter((token) => token !== ',' && token !== '.') ?? [];
  let parent = '';
  let arcs: number[] = [];
  for (let i = 0; i < tokens.length && arcs.length <= 128; i++) {
    const token = tokens[i] as string;
    if (tokens[i + 1] === '(' && NUMBER.test(tokens[i + 2] ?? '')) {
      const arc = Number(tokens[i + 2]);
      // In { enterprises(1) 9 }, the number alone would name another place.
      if (i === 0 && !/^(iso|ccitt|itu-t|joint-iso-)/.test(token)) parent = token;
      else arcs.push(arc);
      i += 3;
      if (arcs.length > 0 && i < tokens.length - 1)
        module.definitions.push({ ...newDefinition(token, '', definition.line), parent, arcs: arcs.join('.') });
    } else if (NUMBER.test(token)) {
      arcs.push(Number(token));
    } else if (/^\w/.test(token)) {
      [parent, arcs] = [token, []];
    } else {
      return false;
    }
  }
  definition.parent = parent;
  definition.arcs = arcs.join('.');
  return tokens.length > 0;
}

function readDefinition(cursor: Cursor, module: ParsedModule, macro: string, withNotes: boolean): void {
  const { line } = cursor;
  const definition = newDefinition(cursor.take(), macro, line, withNotes ? {} : undefined);
  if (cursor.accept(macro)) readClauses(cursor, definition);
  else if (cursor.accept('OBJECT')) cursor.take();
  if (cursor.accept('::=') && readValue(cursor, definition, module)) module.definitions.push(definition);
  else
    cursor.warn(
      `${quote(definition.name)} is left out, because it has no valid value; write ::= { parent number }.`,
      line,
    );
}

function readType(cursor: Cursor, module: ParsedModule): void {
  const { line } = cursor;
  const name = cursor.take();
  cursor.take();
  const syntax = cursor.accept('TEXTUAL-CONVENTION') ? readConvention(cursor) : readSyntax(cursor);
  if (!syntax) cursor.warn(`The type ${quote(name)} is left out, because it has no valid SYNTAX; give it one.`, line);
  else if (syntax.name !== 'SEQUENCE') module.types.push([name, syntax]);
}

/** Reads whatever starts here. False if nothing does. */
function readItem(cursor: Cursor, module: ParsedModule, withNotes: boolean): boolean {
  const [first, second, third] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  if (first === 'IMPORTS') {
    cursor.take();
    readImports(cursor, module);
  } else if (first === 'EXPORTS' || second === 'MACRO') {
    const end = first === 'EXPORTS' ? ';' : 'END';
    while (cursor.take() !== end && cursor.peek() !== 'IMPORTS' && !cursor.atBoundary());
  } else if (first === 'END') {
    cursor.take();
  } else if (!isWord(first)) {
    return false;
  } else if (MACROS.has(second)) {
    readDefinition(cursor, module, second, withNotes);
  } else if (
    (second === 'OBJECT' && third === 'IDENTIFIER') ||
    (second === '::=' && third === '{' && /^[a-z]/.test(first))
  ) {
    readDefinition(cursor, module, OID_VALUE, withNotes);
  } else if (second === '::=' && third !== '{') {
    readType(cursor, module);
  } else {
    return false;
  }
  return true;
}

/** The name of the module whose header starts here, if one does. The header is then taken. */
function readHeader(cursor: Cursor): string | undefined {
  let ahead = 1;
  if (cursor.peek(1) === '{') while (ahead < 64 && cursor.peek(ahead++) !== '}');
  if (!cursor.peek(ahead).endsWith('DEFINITIONS') || !isWord(cursor.peek())) return undefined;
  const name = cursor.peek();
  for (const last = ahead + 6; ahead < last; ahead++) {
    if (cursor.peek(ahead) !== 'BEGIN') continue;
    cursor.at += ahead + 1;
    return name;
  }
  return undefined;
}

/**
 * The modules in a file. With `withNotes`, descriptions and the like are kept.
 * @throws {Error} if brackets are nested too deep.
 */
export function parseModules(file: Buffer, warn: Warn, withNotes: boolean = false): ParsedModule[] {
  const cursor = new Cursor(tokenise(withoutUtf16(file), bytesToText, warn), warn);
  const modules: ParsedModule[] = [];
  for (let isSkipping = false; cursor.peek() !== ''; ) {
    const name = readHeader(cursor);
    if (name !== undefined) modules.push({ name, imports: [], types: [], definitions: [] });
    const module = modules.at(-1);
    const isUnderstood = name !== undefined || (module !== undefined && readItem(cursor, module, withNotes));
    if (!isUnderstood && module && !isSkipping)
      cursor.warn(`Expected a definition but got ${quote(cursor.peek())}; the text up to the next one is ignored.`);
    if (!isUnderstood) cursor.take();
    isSkipping = !isUnderstood;
  }
  return modules;
}
