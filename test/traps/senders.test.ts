// Senders of notifications as they really are: SNMPv3 informs, clocks that stand still, and sloppy encodings.

import snmp from 'net-snmp';
import * as promises from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { int, oid, str, tlv } from '../support/ber.mjs';
import { FORMS } from '../support/forms.ts';
import { open, sendHex, v2 } from '../support/notifications.ts';
import { describeWith, failure, run, scratch } from '../support/tools.ts';

const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
const folder = scratch();
const USER = ['-v3', '-uops', '-lauthPriv', '-aSHA', '-Aauth secret', '-xAES', '-Xpriv secret'];
const send = (tool, queue, ...args) =>
  run(tool, [...USER, '-r0', ...args, queue.host, '1', LINK_DOWN], { env: { SNMP_PERSISTENT_DIR: folder } });
promises.snmpAddUser_v3({
  name: 'ops',
  authProtocol: 'SHA',
  authPassword: 'auth secret',
  privProtocol: 'AES',
  privPassword: 'priv secret',
});

const v1 = (generic, ...rest) =>
  tlv('30', '020100', str('public'), tlv('a4', oid('1.3.9'), '4004c0000209', int(generic), int(7), ...rest));

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    ['sendTrap', '1'],
    ['sendTrap', '2c'],
    ['sendInform', '2c'],
  ])('a relay passes on by %s in v%s whatever values its queue gives', async (call, version) => {
    const [first, second] = [open(q), open(q)];
    const odd = [
      '8000',
      '8100',
      '8200',
      '4000',
      '02050080000000',
      '0206ff0000000000',
      '0200',
      '470101',
      '0600',
      '0500',
    ];
    await sendHex(
      first.host,
      v2(['1.3.6.1.6.3.1.1.4.1.0', oid('1.3.9.0.1')], ...odd.map((value, i) => [`1.3.9.${i}`, value])),
    );
    const { trapOid, varbinds } = await first.receive(5);
    await q[call]({ host: second.host, version }, trapOid, varbinds);
    expect((await second.receive(5)).varbinds.slice(2, 2 + odd.length)).toEqual(varbinds.slice(1));
    const tooLarge = { oid: 'ifIndex.1', value: 2 ** 31 };
    expect(await failure(() => q[call]({ host: second.host, version }, trapOid, tooLarge))).toMatchObject({
      rc: q.API_RC_INVALID_VALUE,
    });
  });

  it('a relay passes on an overlong Counter64, and makes no sound value of a damaged one', async () => {
    const [first, second] = [open(q), open(q)];
    await sendHex(first.host, v2(['1.3.9.1', '460901ffffffffffffffff'], ['1.3.9.2', '02010505']));
    await q.sendTrap({ host: second.host, version: '2c' }, 'linkUp', (await first.receive(5)).varbinds);
    expect((await second.receive(5)).varbinds.slice(2)).toMatchObject([
      { value: 2n ** 65n - 1n },
      { type: q.API_ASN_Opaque },
    ]);
  });

  it.each([
    [
      'a specific number with its first bit set',
      tlv('30', '020100', str('public'), tlv('a4', oid('1.3.9'), '4004c0000209', int(6), '020480000001', '430101')),
      { specific: 2_147_483_649, trapOid: '1.3.9.0.2147483649' },
    ],
    [
      'a time-stamp tagged INTEGER',
      v1(6, int(55), '3000'),
      { uptime: 55, trapOid: '1.3.9.0.7', agentAddress: '192.0.2.9' },
    ],
    ['no snmpTrapAddress.0', v2(['1.3.6.1.6.3.1.1.4.1.0', oid(LINK_DOWN)]), { agentAddress: '127.0.0.1' }],
    ['snmpTrapAddress.0', v2(['1.3.6.1.6.3.18.1.3.0', '4004c0000209']), { agentAddress: '192.0.2.9' }],
    ['the first generic number', v1(0, '430101'), { trapOid: '1.3.6.1.6.3.1.1.5.1' }],
    ['the first generic OID', v2(['1.3.6.1.6.3.1.1.4.1.0', oid('1.3.6.1.6.3.1.1.5.1')]), { generic: 0, specific: 0 }],
    ['the last generic OID', v2(['1.3.6.1.6.3.1.1.4.1.0', oid('1.3.6.1.6.3.1.1.5.6')]), { generic: 5, specific: 0 }],
    ['a negative sysUpTime', v2(['1.3.6.1.2.1.1.3.0', '0201ff']), { uptime: 4_294_967_295 }],
    ['its OID as padded text', v2(['1.3.6.1.6.3.1.1.4.1.0', str(`${LINK_DOWN}  `)]), { trapOid: LINK_DOWN }],
    ['no varbind list', v1(2, '430101'), { trapOid: LINK_DOWN, enterprise: '1.3.9', generic: 2, specific: 7 }],
    ['a generic number out of range', v1(9, '430101', '3000'), { trapOid: '0.0', generic: 9 }],
    ['no snmpTrapOID.0', v2(['1.3.6.1.2.1.1.3.0', int(5)]), { trapOid: '0.0', uptime: 5 }],
    ['snmpTrapOID without .0', v2(['1.3.6.1.6.3.1.1.4.1', oid('1.3.9.0.4')]), { enterprise: '1.3.9', specific: 4 }],
    ['its OID as text', v2(['1.3.6.1.6.3.1.1.4.1.0', str(LINK_DOWN)]), { trapOid: LINK_DOWN, generic: 2 }],
  ])('delivers a trap with %s', async (_title, hex, fields) => {
    const queue = open(q);
    await sendHex(queue.host, hex);
    expect(await queue.receive(5)).toMatchObject(fields);
  });

  describeWith(['snmpinform'], "with Net-SNMP's tools", () => {
    it('is the authoritative engine for a v3 inform', async () => {
      const queue = open(q);
      expect((await send('snmpinform', queue, '-t9', '-nlab')).status).toBe(0);
      expect(await queue.receive(5)).toMatchObject({ kind: 'inform', version: '3', user: 'ops', context: 'lab' });
      expect(queue.refused).toBe(0);
    });

    it('takes an inform for a configured engine ID', async () => {
      const queue = open(q, { engineId: '0x8000000005aa' });
      expect((await send('snmpinform', queue, '-t9', '-e0x8000000005aa')).status).toBe(0);
      expect(queue.engineId).toEqual('8000000005aa');
      expect((await queue.receive(5)).kind).toEqual('inform');
    });

    it('gives each refusal a reason, without secrets', async () => {
      const queue = open(q, { communities: ['other'] });
      await sendHex(queue.host, '00', v2(), v2().replace('a7', 'a0'));
      for (const change of ['-unobody', '-lauthNoPriv', '-Awrong secret', '-Xwrong secret'])
        expect((await send('snmpinform', queue, '-t2', change)).status).toBe(1);
      const refusals = queue.takeRefusals();
      expect([...new Set(refusals.map(({ reason }) => reason))]).toEqual([
        'malformed',
        'wrong-community',
        'not-a-notification',
        'unknown-user',
        'wrong-security-level',
        'wrong-digest',
        'decryption-failed',
      ]);
      expect(JSON.stringify(refusals).match(/secret|public/)).toEqual(null);
      expect(queue.takeRefusals()).toEqual([]);
    });

    it.each([false, true])('with allowClockReset %s, decides on a clock that went back', async (allowClockReset) => {
      const queue = open(q, { allowClockReset });
      for (const clock of ['-Z5,1000', '-Z5,10']) await send('snmptrap', queue, '-e0x8000000001', clock);
      expect([await queue.receive(5), await queue.receive(0.3)].filter(Boolean).length).toBe(allowClockReset ? 2 : 1);
      expect(queue.takeRefusals().map(({ reason }) => reason)).toEqual(allowClockReset ? [] : ['not-in-time-window']);
    });
  });
});

it('takes v3 traps from npm net-snmp, whose clock never moves, after more than 150 s', async () => {
  const queue = open(promises);
  const user = {
    name: 'ops',
    level: snmp.SecurityLevel.authPriv,
    authProtocol: snmp.AuthProtocols.sha,
    authKey: 'auth secret',
    privProtocol: snmp.PrivProtocols.aes,
    privKey: 'priv secret',
  };
  const session = snmp.createV3Session('127.0.0.1', user, { trapPort: Number(queue.host.split(':')[1]) });
  onTestFinished(() => session.close());
  const uptime = process.uptime.bind(process);
  for (const skipped of [0, 1000]) {
    vi.spyOn(process, 'uptime').mockImplementation(() => uptime() + skipped);
    session.trap(LINK_DOWN, () => {});
    expect((await queue.receive(5))?.trapOid).toBe(LINK_DOWN);
  }
});
