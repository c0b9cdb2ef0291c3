import { ownCopy } from '../common/bytes.ts';
import { isBytes, wrongType } from '../common/checks.ts';
import { API_RC_INVALID_VALUE_REP } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { asBuffer } from '../common/text.ts';
import { checkSurvived } from '../text/encodings.ts';
import { codecOf } from './codec.ts';
import { UNMAPPED } from './pages.ts';

function checkBytes(bytes: unknown): Buffer {
  if (!isBytes(bytes)) throw wrongType('bytes', bytes, 'a Buffer or a Uint8Array');
  return asBuffer(bytes);
}

/**
 * Text as EBCDIC bytes.
 * @throws {SnmpError} naming a character that the CCSID lacks.
 */
export function toEbcdic(text: string, ccsid: number = 37): Buffer {
  if (typeof text !== 'string') throw wrongType('text', text, 'a string');
  const codec = codecOf(ccsid);
  const bytes = codec.encode(text);
  checkSurvived(
    text,
    codec.decode(bytes).replaceAll(UNMAPPED, '?'),
    `CCSID ${ccsid}`,
    'replace it, or choose a CCSID that has it',
  );
  return bytes;
}

/**
 * EBCDIC bytes as text.
 * @throws {SnmpError} if a byte has no character in the CCSID, or is half of a double-byte character.
 */
export function fromEbcdic(bytes: Uint8Array, ccsid: number = 37): string {
  const text = codecOf(ccsid).decode(checkBytes(bytes));
  if (!text.includes(UNMAPPED)) return text;
  throw new SnmpError(
    API_RC_INVALID_VALUE_REP,
    `The bytes after ${text.indexOf(UNMAPPED)} characters are not valid in CCSID ${ccsid}; check the CCSID, and that no double-byte character was cut in half.`,
  );
}

/**
 * EBCDIC bytes as ISO 8859-1 bytes.
 * @throws {SnmpError} naming a character that ISO 8859-1 lacks, such as the euro sign.
 */
export function ebcdicToAscii(bytes: Uint8Array, ccsid: number = 37): Buffer {
  const text = fromEbcdic(bytes, ccsid);
  const latin1 = ownCopy(text, 'latin1');
  checkSurvived(text, latin1.toString('latin1'), 'ISO 8859-1', 'use fromEbcdic to get Unicode text');
  return latin1;
}

/**
 * ISO 8859-1 bytes as EBCDIC bytes.
 * @throws {SnmpError} naming a character that the CCSID lacks.
 */
export function asciiToEbcdic(bytes: Uint8Array, ccsid: number = 37): Buffer {
  return toEbcdic(checkBytes(bytes).toString('latin1'), ccsid);
}
