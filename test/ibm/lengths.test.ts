// Lengths that a port gets wrong, and numbers that do not fit.

import * as blocking from 'qtomeapi';
import { SnmpUtilOctetsCpy } from 'qtomeapi/agent';
import { describe, expect, it } from 'vitest';
import { device } from '../support/agents.ts';
import { FORMS, readPdu, SYS_DESCR, SYS_NAME } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';

describe('text to set', () => {
  const add = (value, val_len) =>
    blocking.AddVarbind(null, SYS_NAME, value, blocking.SET_PDU_TYPE, blocking.API_ASN_OCTET_STRING, val_len).varbind;

  it.each([
    ['Café', 4, 'Café'],
    ['日本', 2, '日本'],
    ['Zürich', 6, 'Zürich'],
    ['Zürich', 5, 'Züri'],
    ['Café', 3, 'Caf'],
    ['Café au lait', 5, 'Café'],
    ['plain', 5, 'plain'],
  ])('%s with val_len %i is %s', (text, val_len, expected) => {
    expect(blocking.varbindText(add(text, val_len))).toBe(expected);
  });

  it('is not cut inside a character, but bytes are cut anywhere', () => {
    expect(() => add('Café au lait', 4)).toThrow(/ends inside a character/);
    expect(add(Buffer.from('Café au lait'), 4).val_len).toBe(4);
  });

  it('is not what an address is, whose bytes may be cut anywhere', () => {
    const { varbind } = blocking.AddVarbind(
      null,
      SYS_NAME,
      '192.168.0.1',
      blocking.SET_PDU_TYPE,
      blocking.API_ASN_IpAddress,
      1,
    );
    expect(varbind.val_len).toBe(1);
  });

  it('may be an address or an OID with its .length', () => {
    const typed = (text, type) =>
      blocking.AddVarbind(null, SYS_NAME, text, blocking.SET_PDU_TYPE, type, text.length).varbind;
    expect(blocking.varbindValue(typed('192.0.2.1', blocking.API_ASN_IpAddress))).toBe('192.0.2.1');
    expect(blocking.varbindValue(typed('.1.3.6', blocking.API_ASN_OBJECT_IDENTIFIER))).toBe('1.3.6');
  });
});

it.each(FORMS)("%s: a number that does not fit leaves no earlier call's number behind", async (_form, q) => {
  const { host } = await scripted(({ answer, count }) => answer([count === 1 ? '020107' : '460105']));
  const pdu = readPdu();
  await q.snmpGet(pdu, host, 5, 'public', 6);
  expect(await q.snmpGet(pdu, host, 5, 'public', 6)).toBe(1);
  expect(pdu.varbind.val.int_val).toBeUndefined();
});

it.each(FORMS)("%s: a comm_len that is the community's .length means all of it", async (_form, q) => {
  const agent = device({ community: 'Zürich' });
  expect([
    await q.snmpGet(readPdu(), agent.host, 5, 'Zürich', 6),
    await q.snmpGet(readPdu(), agent.host, 5, 'Zürich', 7),
  ]).toEqual([0, 0]);
});

it("so does the length of a string in Microsoft's structures", () => {
  const [whole, cut] = [6, 3].map((length) => {
    const copy = {};
    SnmpUtilOctetsCpy(copy, { stream: 'Zürich', length });
    return String(Buffer.from(copy.stream));
  });
  expect([whole, cut]).toEqual(['Zürich', 'Zü']);
});

describe.each(FORMS)('%s', (_form, q) => {
  it('a getnext that is cut short says that its oid has moved on, and a get does not', async () => {
    const { host } = device();
    const next = readPdu(['1.3.6.1.2.1.1'], q.GETNEXT_PDU_TYPE, 4);
    expect(await q.snmpGetnext(next, host, 5, 'public', 6)).toBe(1);
    expect(next.diagnostic).toMatch(/would skip that row; read it with a get/);
    const pdu = readPdu([SYS_DESCR], q.GET_PDU_TYPE, 4);
    expect(await q.snmpGet(pdu, host, 5, 'public', 6)).toBe(1);
    expect(pdu.diagnostic).not.toMatch(/skip/);
  });
});
