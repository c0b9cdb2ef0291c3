// How the text of a value to set is read.
import * as q from 'qtomeapi';
import { describe, expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';

const BASE = '1.3.6.1.4.1.32473.77';
const INTEGER = q.API_ASN_INTEGER;

describe('a number to set, given as text', () => {
  q.registerMib('TYPED-MIB', [
    { name: 'tenths', oid: `${BASE}.10`, type: INTEGER, hint: 'd-1' },
    { name: 'hundredths', oid: `${BASE}.11`, type: q.API_ASN_Gauge, hint: 'd-2' },
  ]);
  const set = async (oid, value) => {
    const { host } = await scripted(({ answer, request }) => answer(request.values));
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
