// How the readers decode a text value.
import * as q from 'qtomeapi';
import { describe, expect, it } from 'vitest';

const BASE = '1.3.6.1.4.1.32473.77';
const STRING = q.API_ASN_OCTET_STRING;
q.registerMib('TYPED-MIB', [
  { name: 'utf8Text', oid: `${BASE}.8`, type: STRING, hint: '255t' },
  { name: 'asciiText', oid: `${BASE}.9`, type: STRING, hint: '255a' },
]);

describe('text that the agent cut inside its last character', () => {
  const cut = (text, count = 1) => Buffer.from(text).subarray(0, -count);
  const varbind = (object, value) => ({ oid: `${object}.0`, type: STRING, value });

  it.each([
    ['utf8Text', cut('Zürich Café'), 'Zürich Caf'],
    ['utf8Text', Buffer.from('Salle café', 'latin1'), 'Salle café'],
    ['utf8Text', Buffer.from('Nestlé®', 'latin1'), 'Nestlé®'],
    ['asciiText', Buffer.from('Nestlé®', 'latin1'), 'Nestlé®'],
    ['utf8Text', Buffer.from('é', 'latin1'), 'é'],
    ['utf8Text', cut('日本', 2), '日'],
    ['utf8Text', cut('é😀'), 'é'],
    ['asciiText', cut('Zürich Café'), 'Zürich Caf'],
    ['asciiText', Buffer.from('Café', 'latin1'), 'Café'],
    ['utf8Text', Buffer.from('Zürich Café', 'latin1'), 'Zürich Café'],
    ['utf8Text', Buffer.from('Café'), 'Café'],
  ])('%s with %o is shown as %s', (object, bytes, expected) => {
    expect(q.formatValue(varbind(object, bytes))).toBe(expected);
  });

  it('is not assumed after plain ASCII by any reader, so no byte is hidden', () => {
    const given = varbind('1.3.9', Buffer.from('Nestlé®', 'latin1'));
    expect(q.varbindText(given)).toBe('Nestlé®');
    expect(q.varbindText(given, 'utf8')).toBe('Nestl\ufffd');
    expect(q.formatValue(given, { encoding: 'utf8' })).toBe('4E 65 73 74 6C E9 AE');
    expect(q.varbindJson(given, { encoding: 'utf8' }).value).toBe(null);
  });

  it('is read the same by every reader', () => {
    const given = varbind('1.3.9', cut('Zürich Café'));
    expect(q.varbindText(given)).toBe('Zürich Caf');
    expect(q.varbindText(given, 'utf8')).toBe('Zürich Caf');
    expect(q.formatValue(given, { encoding: 'utf8' })).toBe('Zürich Caf');
    expect(q.varbindJson(given, { encoding: 'UTF-8' })).toMatchObject({
      value: 'Zürich Caf',
      hex: expect.stringMatching(/c3$/),
    });
  });
});
