// The users file: Net-SNMP's `createUser [-M] [-e ENGINEID] NAME [AUTH secret [PRIV [secret]]]` lines. A secret is a
// passphrase, or -m and a master key, or -l and a localised key.

import { isUtf8 } from 'node:buffer';
import { ownCopy, parseHex } from '../common/bytes.ts';
import { API_RC_UNKNOWN_LOCAL_USER } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { ebcdicFileMessage, isEbcdicFile } from '../ebcdic/detect.ts';
import { checkEngineId, isEngineId } from '../engine/usm/discovery.ts';
import { splitLines } from '../text/lines.ts';
import { isNoProtocol, makeUser, SECRET_FIELDS, type UserDefinition } from './user.ts';

const FORM = 'write createUser NAME AUTH "passphrase" PRIV "passphrase"';
/** Net-SNMP's, when it has no other settings. */
const DEFAULT_PROTOCOLS = { auth: 'MD5', priv: 'DES' } as const;
const MAX_LINE_BYTES = 4096;

function wordsOf(line: string): string[] {
  const pattern = /\s*(?:(#.*)|"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s"'\u2018\u201c\u201e]\S*))(?=\s|$|#)/suy;
  const words: string[] = [];
  const text = line.trim();
  while (pattern.lastIndex < text.length) {
    const match = pattern.exec(text);
    if (!match) throw new Error('A quote is curly, unclosed or misplaced; put straight quotes around a whole word.');
    if (match[1] === undefined) words.push((match[2] ?? match[3] ?? match[4] ?? '').replace(/\\(.)/gsu, '$1'));
  }
  return words;
}

function parseLine(bytes: Buffer): UserDefinition | undefined {
  if (bytes.length > MAX_LINE_BYTES) throw new Error(`The line is longer than ${MAX_LINE_BYTES} bytes; ${FORM}.`);
  // A guess at the code page would give a wrong key, and no hint why.
  if (!isUtf8(bytes)) throw new Error('The line is not valid UTF-8; save the file as UTF-8 or UTF-16.');
  const [keyword, ...words] = wordsOf(bytes.toString());
  if (keyword === undefined) return undefined;
  if (keyword.toLowerCase() !== 'createuser') throw new Error(`The line does not start with createUser; ${FORM}.`);
  // -M asks Net-SNMP to keep the master key, as we always do. Before a protocol, or alone, it is a user's name.
  if (words[0] === '-M' && !/^((md-?5|sha)[-\d]*)?$/i.test(words[1] ?? '')) words.shift();
  const engineId = words[0]?.toLowerCase() === '-e' ? words.splice(0, 2)[1] : undefined;
  const name = words.shift();
  if (name === undefined) throw new Error(`The user's name is missing; ${FORM}.`);
  const definition: UserDefinition = { name, engineId };
  for (const use of ['auth', 'priv'] as const) {
    const protocol = words.shift();
    if (protocol?.toLowerCase() === `no${use}` || isNoProtocol(protocol)) {
      // Net-SNMP ignores a passphrase after it.
      if (words.length === 1 && words[0]?.toLowerCase() !== 'nopriv') words.shift();
      continue;
    }
    definition[`${use}Protocol`] = protocol?.toLowerCase() === 'default' ? DEFAULT_PROTOCOLS[use] : protocol;
    const [password, master, localized] = SECRET_FIELDS[use];
    const field = words[0] === '-m' ? master : words[0] === '-l' ? localized : password;
    definition[field] = field === password ? words.shift() : (words.splice(0, 2)[1] ?? '');
  }
  if (words.length > 0) throw new Error('The line has too many words; put quotes around a passphrase with spaces.');
  return definition;
}

interface Entry {
  definition: UserDefinition;
  fingerprint: string;
  line: number;
}

function atLine<T>(path: string, line: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new SnmpError(API_RC_UNKNOWN_LOCAL_USER, `The users file ${quote(path)}, line ${line}: ${messageOf(error)}`);
  }
}

/** A user from a file, and the engine that its traps are from unless the sender names one. */
export interface FiledUser {
  definition: UserDefinition;
  trapEngineId?: Buffer | undefined;
}

/** The valid engine ID that all these lines give after `-e`, if they do. */
function sharedEngineId(entries: readonly Entry[]): Buffer | undefined {
  const [first, ...others] = entries.map(({ definition }) => parseHex(String(definition.engineId ?? '')));
  return first && isEngineId(first) && others.every((id) => id?.equals(first)) ? first : undefined;
}

/** The definitions of one name. If they all agree, that user serves every engine, and `-e` only names that of its traps. */
function definitionsOf(entries: readonly Entry[], path: string): FiledUser[] {
  const [first] = entries as [Entry];
  if (entries.every(({ fingerprint }) => fingerprint === first.fingerprint))
    return [{ definition: { ...first.definition, engineId: undefined }, trapEngineId: sharedEngineId(entries) }];
  const byEngine = new Map<string | undefined, Entry>();
  for (const entry of entries) {
    atLine(path, entry.line, () => {
      const engine = checkEngineId('The engine ID after -e', entry.definition.engineId)?.toString('hex');
      const earlier = byEngine.get(engine) ?? entry;
      if (earlier.fingerprint !== entry.fingerprint)
        throw new Error(
          `The line defines the user of line ${earlier.line} differently; remove one of the two, or give each its engine with -e.`,
        );
      byEngine.set(engine, earlier);
    });
  }
  return [...byEngine.values()].map(({ definition }) => ({ definition }));
}

function definitionsIn(file: Buffer, path: string): FiledUser[] {
  const byName = new Map<string, Entry[]>();
  for (const { number: line, text } of splitLines(file)) {
    atLine(path, line, () => {
      const definition = parseLine(ownCopy(text, 'latin1'));
      if (!definition) return;
      const { name, fingerprint } = makeUser(definition);
      const entries = byName.get(name) ?? [];
      entries.push({ definition, fingerprint, line });
      byName.set(name, entries);
    });
  }
  return [...byName.values()].flatMap((entries) => definitionsOf(entries, path));
}

/** The users in a file's bytes. A bad line is reported by its number, and nothing of it is repeated. */
export function parseUsersFile(file: Buffer, path: string): FiledUser[] {
  try {
    return definitionsIn(file, path);
  } catch (error) {
    if (!isEbcdicFile(file)) throw error;
    throw new SnmpError(API_RC_UNKNOWN_LOCAL_USER, ebcdicFileMessage(`The users file ${quote(path)}`));
  }
}
