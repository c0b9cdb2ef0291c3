import { execFileSync } from 'node:child_process';
import { asciiToEbcdic, ebcdicToAscii, fromEbcdic, toEbcdic } from 'qtomeapi';
import { expect, it } from 'vitest';
import { describeWith } from '../support/tools.ts';

const CCSIDS = [
  37, 273, 277, 278, 280, 284, 285, 297, 500, 871, 1047, 1140, 1141, 1142, 1143, 1144, 1145, 1146, 1147, 1148, 1149,
];
const ALL = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

describeWith(['iconv'], "EBCDIC against the system's iconv", () => {
  it.each(CCSIDS)('agrees on all 256 bytes of CCSID %i, both ways', (ccsid) => {
    const text = execFileSync('iconv', ['-f', `IBM${String(ccsid).padStart(3, '0')}`, '-t', 'UTF-8'], {
      input: ALL,
      encoding: 'utf8',
    });
    expect(fromEbcdic(ALL, ccsid)).toBe(text);
    expect(toEbcdic(text, ccsid)).toEqual(ALL);
  });
});

it('converts a community, in CCSID 37 by default', () => {
  expect(toEbcdic('public').toString('hex')).toBe('97a482938983');
  expect(ebcdicToAscii(Uint8Array.of(0x97, 0xa4, 0x82)).toString()).toBe('pub');
  expect(ebcdicToAscii(asciiToEbcdic(ALL, 500), 500)).toEqual(ALL);
});

it.each([
  [() => toEbcdic('5 €'), /CCSID 37 has no "€" \(U\+20AC\), found at offset 2/],
  [() => toEbcdic('?😀', 1140), /"😀" \(U\+1F600\)/],
  [() => ebcdicToAscii(toEbcdic('€', 1140), 1140), /ISO 8859-1 has no "€"/],
  [() => asciiToEbcdic(Uint8Array.of(0xa4), 1140), /U\+00A4/],
  [() => toEbcdic('a', 1208), /CCSID 1208 is not supported; use one of 37, 273/],
  [() => fromEbcdic('text'), /bytes is of type string/],
])('names what it cannot convert (%#)', (work, message) => {
  expect(work).toThrow(message);
});
