// The SNMPv3 calls, as a program that was written for SNMPv1 uses them.
import { startAgent } from 'qtomeapi/agent';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FORMS, readPdu, SYS_NAME } from '../support/forms.ts';

const USER = { name: 'ops', authProtocol: 'SHA', authPassword: 'auth-secret' };
const MINUTES_LEFT = '1.3.6.1.2.1.33.1.2.3.0';
const { host, close } = startAgent({ users: [USER] });
afterAll(close);

describe.each(FORMS)('%s', (_form, q) => {
  const cb = {};
  beforeAll(async () => {
    q.snmpAddUser_v3(USER);
    await q.snmpDiscover_v3(host, 5, cb);
  });

  it('a missing value is noSuchName, and the varbinds are stored', async () => {
    const pdu = readPdu([SYS_NAME, MINUTES_LEFT]);
    expect(await q.snmpGet_v3(pdu, host, 5, 'ops', cb)).toBe(0);
    expect(pdu).toMatchObject({ error_status: 2, error_index: 2, diagnostic: expect.stringContaining(MINUTES_LEFT) });
    expect([q.varbindText(pdu.varbind), pdu.varbind.next.asn_type]).toEqual(['sample', q.API_ASN_noSuchObject]);
  });

  it('the end of the view is noSuchName in a getnext, and no error in a getbulk', async () => {
    const pdu = readPdu(['2.9'], q.GETNEXT_PDU_TYPE);
    expect([await q.snmpGetnext_v3(pdu, host, 5, 'ops', cb), pdu.error_status, pdu.error_index]).toEqual([0, 2, 1]);
    expect(await q.snmpGetbulk_v3(readPdu(['2.9'], q.GETBULK_PDU_TYPE), host, 5, 'ops', cb, pdu)).toBe(0);
    expect([pdu.error_status, pdu.varbind.asn_type]).toEqual([0, q.API_ASN_endOfMibView]);
  });
});
