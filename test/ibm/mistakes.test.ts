// The mistakes that a port from IBM i usually makes, and what the diagnostic says about them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { FORMS, readPdu, SYS_DESCR } from '../support/forms.ts';
import { failure, scratch } from '../support/tools.ts';

const SECRETS = { authPassword: 'auth-secret', privPassword: 'priv-secret' };
const agent = startAgent({
  users: [
    { name: 'sha', authProtocol: 'SHA', privProtocol: 'AES', ...SECRETS },
    { name: 'md5', authProtocol: 'MD5', privProtocol: 'DES', ...SECRETS },
    { name: 'signed', authProtocol: 'SHA-512', authPassword: 'auth-secret' },
  ],
});
afterAll(agent.close);
const { host } = agent;
const folder = scratch();

describe.each(FORMS)('%s', (_form, q) => {
  it('a getnext that is cut short says that its oid has moved on, and a get does not', async () => {
    const next = readPdu(['1.3.6.1.2.1.1'], q.GETNEXT_PDU_TYPE, 4);
    expect(await q.snmpGetnext(next, host, 5, 'public', 6)).toBe(1);
    expect(next.diagnostic).toMatch(/would skip that row; read it with a get/);
    const pdu = readPdu([SYS_DESCR], q.GET_PDU_TYPE, 4);
    expect(await q.snmpGet(pdu, host, 5, 'public', 6)).toBe(1);
    expect(pdu.diagnostic).not.toMatch(/skip/);
  });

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

  it.each([
    { name: 'sha', authProtocol: '*HMACSHA', privProtocol: '*CFBAES', ...SECRETS },
    { name: 'md5', authProtocol: '*hmacmd5  ', privProtocol: '*CBCDES', ...SECRETS },
    { name: 'signed', authProtocol: '*HMACSHA512', authPassword: 'auth-secret', privProtocol: '*NONE' },
  ])("takes ADDUSRSNMP's $authProtocol and $privProtocol", async (user) => {
    expect(String((await q.get({ host, user }, 'sysName.0'))[0].value)).toBe('sample');
  });

  it('refuses a privacy passphrase beside *NONE', () => {
    expect(() => q.snmpAddUser_v3({ name: 'x', authProtocol: 'SHA', privProtocol: '*NONE', ...SECRETS })).toThrow(
      /privacy protocol/,
    );
  });
});
