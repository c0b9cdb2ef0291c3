// How the text of a value to set is read.

import * as q from 'qtomeapi';
import { describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { echoing } from '../support/scripted.ts';
import { failure } from '../support/tools.ts';

const BASE = '1.3.6.1.4.1.32473.77';
const INTEGER = q.API_ASN_INTEGER;

describe('a number to set, given as text', () => {
  q.registerMib('TYPED-MIB', [
    { name: 'tenths', oid: `${BASE}.10`, type: INTEGER, hint: 'd-1' },
    { name: 'hundredths', oid: `${BASE}.11`, type: q.API_ASN_Gauge, hint: 'd-2' },
  ]);
  const set = async (oid, value) => {
    const { host } = await echoing();
    return q.set({ host, version: '2c' }, { oid, value })[0].value;
  };

  it.each([
    ['ipDefaultTTL.0', '64', 64],
    ['ifAdminStatus.1', '2', 2],
    ['ifSpeed.1', ' +7 ', 7],
    ['ifHCInOctets.1', '18446744073709551615', 2n ** 64n - 1n],
    ['tenths.0', '21.5', 215],
    ['tenths.0', '-0.50', -5],
    ['tenths.0', '21', 21],
    ['hundredths.0', '.5', 50],
  ])('%s takes %j as %s', async (oid, text, expected) => {
    expect(await set(oid, text)).toBe(expected);
  });

  it.each([
    ['tenths.0', '21.55', -11],
    ['tenths.0', 21.5, -10],
    ['ipDefaultTTL.0', '6.4', -11],
    ['ipDefaultTTL.0', '', -11],
    ['ifSpeed.1', '-1', -10],
  ])('%s refuses %j with %i', async (oid, text, rc) => {
    await expect(set(oid, text)).rejects.toMatchObject({ rc });
  });
});

describe.each(FORMS)('%s', (_form, q) => {
  const TARGET = { host: '127.0.0.1:9', timeout: 0.01 };

  it.each([
    [
      'a date with one field too many',
      (q) => q.set(TARGET, { oid: 'hrSystemDate.0', value: '2024-3-15,10:30:45.0,+1:0:0' }),
      /does not fit hrSystemDate/,
    ],
    [
      'a number that is too large for its place in a hint',
      (q) => q.set(TARGET, { oid: 'hrSystemDate.0', value: '2024-3-256,10:30:45.0' }),
      /does not fit hrSystemDate/,
    ],
  ])('refuses %s', async (_title, call, message) => {
    expect((await failure(() => call(q))).message).toMatch(message);
  });

  it("refuses hinted text that is longer or shorter than its object's size", async () => {
    q.registerMib('GUARD-MIB', [{ name: 'guardMac', oid: `${BASE}.1`, type: 4, hint: '1x:', size: 6 }]);
    for (const value of ['0:0:5e:0:53:1:2', '0:0:5e:0:53'])
      expect((await failure(() => q.set(TARGET, { oid: 'guardMac.0', value }))).message, value).toMatch(
        /does not fit guardMac/,
      );
  });
});
