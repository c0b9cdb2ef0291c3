// Guesses at a community in the wrong code page, which an agent answers with silence. Each way of going wrong is undone
// in turn, and the one that gives the most letters and digits is the likeliest.
import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer, withoutEndingNuls } from '../common/text.ts';
import { looksLikeEbcdic } from './detect.ts';
import { singleBytePage } from './tables.ts';

/** It is still EBCDIC; or it was, and a program decoded it as text; or it was ASCII, and a program converted it as EBCDIC. */
export type Mistake = 'unconverted' | 'read as text' | 'converted twice';

/**
 * What Windows has from 80 to 9F, where EBCDIC has most of its small letters. The agent's worker inlines this module, so
 * asking iconv-lite would add half a megabyte to it.
 */
const WINDOWS_1252 =
  '\u20ac\x81\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\x8d\u017d\x8f\x90\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\x9d\u017e\u0178';

/** The share of letters and digits, if the text is printable ASCII; else 0. */
function wordiness(text: string): number {
  const word = withoutEndingNuls(text).replace(/\x85$/, '').trimEnd();
  return /^[ -~]+$/.test(word) ? word.replace(/[^a-z\d]/gi, '').length / word.length : 0;
}

function asEbcdic(bytes: Buffer): number {
  if (isUtf8(bytes)) return 0;
  const read = (ccsid: number): string => {
    const { texts } = singleBytePage(ccsid);
    return Array.from(bytes, (byte) => texts.get(byte) ?? '\ufffd').join('');
  };
  // Other pages differ from 37 in punctuation and national letters. The Katakana pages move the small letters, to where
  // text in ISO 8859-1 can have its bytes too.
  const latin = read(37).replace(/[\xa1-\xff]/g, '.');
  return Math.max(wordiness(latin), /^[\w.@#$-]+[ \0]*$/.test(read(290)) ? wordiness(read(290)) : 0);
}

function asReadAsText(bytes: Buffer): number {
  if (isAscii(bytes) || !isUtf8(bytes)) return 0;
  const text = bytes.toString();
  // Read as UTF-8, its letters are lost.
  if (text.includes('\ufffd')) return looksLikeEbcdic(text) ? 1 : 0;
  const latin1 = text.replace(/[^\0-\xff]/g, (character) => {
    const position = WINDOWS_1252.indexOf(character);
    return position < 0 ? character : String.fromCharCode(0x80 + position);
  });
  return looksLikeEbcdic(latin1) && /^[\0-\xff]+$/.test(latin1) ? asEbcdic(Buffer.from(latin1, 'latin1')) : 0;
}

function asConvertedTwice(bytes: Buffer): number {
  const text = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  // Fewer characters than that can be anything, and so can ASCII.
  if (text.length < 3 || /^[ -~]*$/.test(text)) return 0;
  const undone = [37, 500, 1047].map((ccsid) => {
    const { codes } = singleBytePage(ccsid);
    return Array.from(text, (character) => String.fromCharCode(codes.get(character) ?? 0xff)).join('');
  });
  return Math.max(...undone.map(wordiness));
}

/** The mistake that best explains these bytes; several if they do equally well, and none if none does. */
export function likelyMistakes(community: Uint8Array): Mistake[] {
  const bytes = asBuffer(community);
  const scores: [Mistake, number][] = [
    ['converted twice', asConvertedTwice(bytes)],
    ['unconverted', asEbcdic(bytes)],
    ['read as text', asReadAsText(bytes)],
  ];
  const best = Math.max(0.5, ...scores.map(([, score]) => score));
  return scores.filter(([, score]) => score >= best).map(([mistake]) => mistake);
}
