// A backup in JSON, set again.
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const ROOT = '1.3.6.1.4.1.32473';
const hex = (digits) => Buffer.from(digits, 'hex');
const VALUES = [
  ['sysName.0', 4, Buffer.from('eth0\0')],
  ['sysLocation.0', 4, Buffer.from('Z\xfcrich', 'latin1')],
  ['sysContact.0', 4, hex('')],
  ['ifPhysAddress.1', 4, Buffer.from('ABCDEF')],
  ['hrSystemDate.0', 4, Buffer.from('2018-12-18')],
  ['ifAdminStatus.1', 2, 2],
  ['ifHCInOctets.1', 0x46, 2n ** 64n - 1n],
  ...[
    [4, hex('c9c2d440')],
    [4, Buffer.from('@@')],
    [4, Buffer.from('C0 00')],
    [2, -(2 ** 31)],
    [6, '1.3.6'],
    [0x40, '192.0.2.1'],
    [0x41, 2 ** 32 - 1],
    [0x42, 0],
    [0x43, 512],
    [0x44, hex('9f78043da3d70a')],
    [0x44, hex('9f78047fc00000')],
    [0x44, hex('9f7a01fb')],
    [4, Buffer.from('Зал 1', 'utf16le')],
  ].map((pair, i) => [`${ROOT}.${i}.0`, ...pair]),
].map(([oid, type, value]) => ({ oid, type, value }));
const agent = startAgent({ values: VALUES });
afterAll(agent.close);
const target = { host: agent.host, version: '2c', community: 'private' };

describe.each(FORMS)('%s', (_form, q) => {
  const read = (oids = VALUES.map(({ oid }) => oid)) => q.get(target, oids);
  const backup = async (oids, format) =>
    JSON.parse(JSON.stringify((await read(oids)).map((varbind) => q.varbindJson(varbind, format))));

  it.each([{}, { ccsid: 37 }, { encoding: 'windows-1251' }, { encoding: 'utf-16le' }, { hex: true }])(
    'is exact with %j',
    async (format) => {
      const saved = await backup(undefined, format);
      expect(await q.set(target, saved)).toEqual(await read());
      agent.set(saved);
      expect((await read()).map(({ value }) => value)).toEqual(VALUES.map(({ value }) => value));
    },
  );

  it.each([
    ['sysName.0', { value: 'new' }, /differs from its hex/],
    ['sysName.0', { value: 'eth1', display: 'eth1' }, /differs from its hex/],
    ['sysName.0', { value: 'Москва' }, /differs from its hex/],
    ['sysName.0', { value: '' }, /differs from its hex/],
    ['sysLocation.0', { value: 'Bern' }, /differs from its hex/],
    [`${ROOT}.9.0`, { value: 0.5 }, /differs from its hex/],
    ['sysName.0', { hex: 'xyz' }, /hex that is not valid/],
    ['sysName.0', { type: 'toString' }, /unknown type/],
    ['sysName.0', { hexx: '' }, /did you mean hex/],
    ['sysName.0', { error: 'No answer.' }, /could not be read/],
    ['sysName.0', { type: 'Unknown' }, /could not be read/],
    ['sysName.1', {}, /could not be read/],
  ])('refuses %s with %j', async (oid, change, message) => {
    const [saved] = await backup([oid]);
    expect((await failure(() => q.set(target, { ...saved, ...change }))).message).toMatch(message);
  });

  it('sets other text once its hex is removed', async () => {
    const [saved] = await backup(['sysName.0']);
    expect(String((await q.set(target, { ...saved, hex: undefined, value: 'new' }))[0].value)).toBe('new');
    await q.set(target, saved);
  });
});
