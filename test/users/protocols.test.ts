import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';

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

describe.each(FORMS)('%s', (_form, q) => {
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
