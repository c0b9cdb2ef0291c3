// Each check on what a script passes, by the message that it gives.

import { describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
import { failure } from '../support/tools.ts';

const TARGET = { host: '127.0.0.1:9', timeout: 0.01 };
const OID = '1.3.6.1.4.1.32473.77';
const firstRow = (options) => async (q) => q.walk(TARGET, 'system', options).next();

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    ['2,049 OIDs', (q) => q.get(TARGET, Array(2049).fill(OID)), /more than 2048 OIDs/],
    ['an OID that is a number', (q) => q.getNext(TARGET, [1.3]), /The OID is of type number/],
    ['no repetitions', firstRow({ maxRepetitions: 0 }), /maxRepetitions is not valid/],
    ['too many repetitions', firstRow({ maxRepetitions: 65_536 }), /maxRepetitions is not valid/],
    ['an onWarning that is no function', firstRow({ onWarning: true }), /onWarning is not valid/],
    ['table options that are no object', (q) => q.table(TARGET, 'ifTable', 5), /options is of type number/],
    ['no columns', (q) => q.table(TARGET, 'ifTable', { columns: [] }), /columns is not valid/],
    ['SNMPv3 without a user', (q) => q.get({ ...TARGET, version: '3' }, OID), /without a user/],
    ['a user that is a number', (q) => q.get({ ...TARGET, user: 7 }, OID), /user is of type number/],
    ['a user that is not defined', (q) => q.get({ ...TARGET, user: 'nobody' }, OID), /"nobody" is not defined here/],
    ['a definition without a name', (q) => q.snmpAddUser_v3({}), /user's name is/],
    ['a trap without a target', (q) => q.sendTrap(null, 'linkUp'), /target is/],
  ])('refuses %s', async (_title, call, message) => {
    expect((await failure(() => call(q))).message).toMatch(message);
  });

  it('a misspelt option gets a suggestion, and the whole list', async () => {
    const { message } = await failure(() => q.table(TARGET, 'ifTable', { column: ['ifDescr'] }));
    expect(message).toMatch(/no field "column"; did you mean columns\? .*columns, maxRepetitions/);
    expect((await failure(() => q.get({ ...TARGET, timeOut: 1 }, 'sysName.0'))).message).toContain(
      'did you mean timeout?',
    );
    expect((await failure(() => q.get({ ...TARGET, zzqqzz: 1 }, 'sysName.0'))).message).not.toContain('did you mean');
  });

  it.each([
    ['2,048 OIDs', (host, more) => q.get({ host }, Array(2048 + more).fill('1.3')), -6],
    ['a community of 255 bytes', (host, more) => q.get({ host, community: 'x'.repeat(255 + more) }, OID), -104],
    ['a time-out of a day', (host, more) => q.get({ host, timeout: 86_400 + more }, OID), -108],
    ['a name of 4,096 bytes', (host, more) => q.get({ host }, 'sysName.'.padEnd(4096 + more, '0')), -112],
  ])('takes %s, and nothing past that', async (_title, call, rc) => {
    const { host } = await scripted(({ answer, request }) => answer(request.names.map(() => '020107')));
    expect((await call(host, 0)).at(-1).value).toBe(7);
    expect((await failure(() => call(host, 1))).rc).toBe(rc);
  });
});
