// The users file: Net-SNMP's `createUser [-e ENGINEID] NAME [AUTH passphrase [PRIV [passphrase]]]` lines.
import { isUtf8 } from 'node:buffer';
import { ownCopy } from '../common/bytes.ts';
import { API_RC_UNKNOWN_LOCAL_USER } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { splitLines } from '../text/lines.ts';
import { makeUser, type UserDefinition } from './user.ts';

const FORM = 'write createUser NAME AUTH "passphrase" PRIV "passphrase"';
const MAX_LINE = 4096;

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
  if (bytes.length > MAX_LINE) throw new Error(`The line is longer than ${MAX_LINE} bytes; ${FORM}.`);
  // A guess at the code page would give a wrong key, and no hint why.
  if (!isUtf8(bytes)) throw new Error('The line is not valid UTF-8; save the file as UTF-8 or UTF-16.');
  const [keyword, ...words] = wordsOf(bytes.toString());
  if (keyword === undefined) return undefined;
  if (keyword.toLowerCase() !== 'createuser') throw new Error(`The line does not start with createUser; ${FORM}.`);
  if (words[0]?.toLowerCase() === '-e') words.splice(0, 2);
  if (words.includes('-l') || words.includes('-m'))
    throw new Error(`Keys given with -l or -m are not supported; ${FORM}.`);
  const [name, authProtocol, authPassword, privProtocol, privPassword] = words;
  if (name === undefined) throw new Error(`The user's name is missing; ${FORM}.`);
  if (words.length > 5) throw new Error('The line has too many words; put quotes around a passphrase with spaces.');
  return { name, authProtocol, authPassword, privProtocol, privPassword };
}

/** The users in a file's bytes. A bad line is reported by its number, and nothing of it is repeated. */
export function parseUsersFile(file: Buffer, path: string): UserDefinition[] {
  const users = new Map<string, { definition: UserDefinition; line: number }>();
  for (const { number, text } of splitLines(file)) {
    try {
      const definition = parseLine(ownCopy(text, 'latin1'));
      if (!definition) continue;
      const { name } = makeUser(definition);
      const earlier = users.get(name);
      if (earlier && JSON.stringify(earlier.definition) !== JSON.stringify(definition)) {
        throw new Error(`The line defines the user of line ${earlier.line} differently; remove one of the two.`);
      }
      users.set(name, earlier ?? { definition, line: number });
    } catch (error) {
      throw new SnmpError(
        API_RC_UNKNOWN_LOCAL_USER,
        `The users file ${quote(path)}, line ${number}: ${messageOf(error)}`,
      );
    }
  }
  return [...users.values()].map(({ definition }) => definition);
}
