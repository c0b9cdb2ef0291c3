import { describe, expect, it } from 'vitest';
import { FORMS, SYS_DESCR } from '../support/forms.ts';

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    [819, 'Zürich', '5afc72696368'],
    [1208, 'Zü€', '5ac3bce282ac'],
    [1252, 'Zü€', '5afc80'],
    [1252, '\x81', '81'],
    [850, 'Zü\x1a', '5a817f'],
    [1200, 'Zü€', '005a00fc20ac'],
  ])('reads and writes the CCSID %i', (ccsid, text, hex) => {
    expect(q.varbindText({ oid: SYS_DESCR, type: 4, value: Buffer.from(hex, 'hex') }, ccsid)).toBe(text);
    expect(q.toEbcdic(text, ccsid).toString('hex')).toBe(hex);
  });
});
