// The single-byte CCSIDs that extend ASCII. IBM's tables differ from iconv-lite's in their control characters.
import iconv from 'iconv-lite';
import { UNMAPPED } from './pages.ts';

/** Their names in iconv-lite. */
export const ASCII_PAGES: ReadonlyMap<number, string> = new Map([
  [367, 'ascii'],
  [437, 'cp437'],
  [819, 'latin1'],
  [850, 'cp850'],
  [1252, 'cp1252'],
]);

/** The pages of the IBM PC have the substitute character at 7F, and two other controls make room for it. */
const PC_CONTROLS: Readonly<Record<number, string>> = { 26: '\x1c', 28: '\x7f', 127: '\x1a' };

/** The character of each of the 256 bytes. */
export function asciiPage(ccsid: number): string[] {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  return [...iconv.decode(bytes, ASCII_PAGES.get(ccsid) ?? '')].map((character, byte) => {
    if (ccsid === 437 || ccsid === 850) return PC_CONTROLS[byte] ?? character;
    // What Windows leaves unassigned is the control character of the same number.
    return ccsid === 1252 && character === UNMAPPED ? String.fromCharCode(byte) : character;
  });
}
