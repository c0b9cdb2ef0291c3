// A mixed code page: single bytes, and between shift-out and shift-in, two bytes for each character. iconv-lite's
// double-byte codec is not used, because after an invalid pair it goes on at the second byte and garbles what follows.
import { type Page, UNMAPPED } from './pages.ts';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const SUBSTITUTE = 0x3f;

function isShift(byte: number | undefined): boolean {
  return byte === SHIFT_OUT || byte === SHIFT_IN;
}

/** Bytes as text. An unmapped code, or half of a double-byte character, becomes U+FFFD. */
export function decodeMixed({ texts }: Page, bytes: Buffer): string {
  let text = '';
  let isDouble = false;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at++] as number;
    if (isShift(byte)) isDouble = byte === SHIFT_OUT;
    else if (!isDouble) text += texts.get(byte) ?? UNMAPPED;
    else if (at === bytes.length || isShift(bytes[at]) || byte === 0) text += UNMAPPED;
    else text += texts.get(byte * 256 + (bytes[at++] as number)) ?? UNMAPPED;
  }
  return text;
}

/** Text as bytes, which end outside a shift. A character that the page lacks becomes the substitute. */
export function encodeMixed({ codes }: Page, text: string): Buffer {
  const characters = [...text];
  const bytes: number[] = [];
  let isDouble = false;
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at] as string;
    const pair = at + 1 < characters.length ? codes.get(character + characters[at + 1]) : undefined;
    if (pair !== undefined) at++;
    const code = pair ?? codes.get(character) ?? SUBSTITUTE;
    if (isDouble !== code > 0xff) bytes.push(isDouble ? SHIFT_IN : SHIFT_OUT);
    isDouble = code > 0xff;
    if (isDouble) bytes.push(code >> 8);
    bytes.push(code & 0xff);
  }
  return Buffer.from(isDouble ? [...bytes, SHIFT_IN] : bytes);
}
