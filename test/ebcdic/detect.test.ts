// A host, an OID, a name or a users file that is still in EBCDIC is named as such.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { FORMS, readPdu, SYS_DESCR } from '../support/forms.ts';
import { failure, scratch } from '../support/tools.ts';

const { host, close } = startAgent();
afterAll(close);
const folder = scratch();

describe.each(FORMS)('%s', (_form, q) => {
  it.each(['latin1', 'utf8'])('names a host or an OID in EBCDIC that was read as %s', async (encoding) => {
    const raw = (text) => q.toEbcdic(text.padEnd(30)).toString(encoding);
    const pdu = readPdu();
    expect(await q.snmpGet(pdu, raw('127.0.0.1'), 5, 'public', 6)).toBe(q.API_RC_INVALID_IP_ADDRESS);
    expect(pdu.diagnostic).toMatch(/host looks like EBCDIC/);
    pdu.varbind.oid = raw(SYS_DESCR);
    expect(await q.snmpGet(pdu, host, 5, 'public', 6)).toBe(q.API_RC_INVALID_OID);
    expect(pdu.diagnostic).toMatch(/OID looks like EBCDIC/);
    expect((await failure(() => q.get({ host }, raw('sysName.0')))).message).toMatch(/OID looks like EBCDIC/);
    expect((await failure(() => q.get({ host, user: raw('MONITOR') }, SYS_DESCR))).message).toMatch(
      /name looks like EBCDIC/,
    );
  });

  it.each(['münchen', 'éèá.example', '主机名称'])('does not take the host %s for EBCDIC', async (name) => {
    expect((await failure(() => q.get({ host: name }, SYS_DESCR))).message).toMatch(/neither an address/);
  });

  it('does not take a users file in UTF-16 for EBCDIC, whether or not it has a mistake', async () => {
    const path = join(folder, 'wide-users');
    const secret = 'é'.repeat(40);
    const own = startAgent({ users: [{ name: 'wide', authProtocol: 'SHA', authPassword: secret }] });
    onTestFinished(own.close);
    vi.stubEnv('QTOMEAPI_USERS', path);
    writeFileSync(path, `\ufeffcreateUser\twide\tSHA\t${secret}\r\n`, 'utf16le');
    expect(await q.get({ host: own.host, user: 'wide' }, SYS_DESCR)).toHaveLength(1);
    writeFileSync(path, `\ufeffcreateUser\twide\tSHAKE\t${secret}\r\n`, 'utf16le');
    expect((await failure(() => q.get({ host, user: 'wide' }, SYS_DESCR))).message).toMatch(/line 1: .*protocol/);
  });

  it('names a users file in EBCDIC', async () => {
    const path = join(folder, 'users');
    writeFileSync(path, q.toEbcdic('# Users\u0085createUser ops SHA "auth-secret"\n'));
    vi.stubEnv('QTOMEAPI_USERS', path);
    onTestFinished(vi.unstubAllEnvs);
    expect((await failure(() => q.get({ host, user: 'ops' }, SYS_DESCR))).message).toMatch(
      /users file .* looks like EBCDIC/,
    );
  });
});
