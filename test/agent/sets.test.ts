// The statuses of a refused set, and their order (RFC 3416 section 4.2.5).
import * as q from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { AGENTS, verdict } from '../support/agents.ts';
import * as ber from '../support/ber.mjs';
import { udpSocket } from '../support/tools.ts';

const COLUMN = '1.3.6.1.4.1.32473.1.1';
const values = [
  { oid: `${COLUMN}.1`, value: 1 },
  { oid: 'ifAlias.1', value: 'uplink' },
  { oid: 'ifHighSpeed.1', value: 10, readOnly: true },
];
const set = (target, ...entries) =>
  verdict(
    q.set(
      target,
      entries.map(([oid, value]) => ({ oid, value, type: typeof value === 'number' ? 2 : 4 })),
    ),
  );

describe.each(AGENTS)('%s', (_name, started) => {
  it.each([
    ['sysDescr.1', 'x', 'notWritable', 'noSuchName'],
    ['system.99.0', 'x', 'notWritable', 'noSuchName'],
    ['ifDescr.99', 'x', 'notWritable', 'noSuchName'],
    ['ifHighSpeed.2', 1, 'notWritable', 'noSuchName'],
    ['sysName.1', 1, 'wrongType', 'badValue'],
    ['sysName.1', 'x'.repeat(256), 'wrongLength', 'badValue'],
    ['ifAdminStatus.99', 9, 'wrongValue', 'badValue'],
    ['ifAdminStatus.99', 1, 'noCreation', 'noSuchName'],
    ['sysName.1', 'x', 'noCreation', 'noSuchName'],
    ['ifAlias.2', 'x', 'noCreation', 'noSuchName'],
    [`${COLUMN}.2`, 1, 'noCreation', 'noSuchName'],
    [`${COLUMN}.2`, 'x', 'wrongType', 'badValue'],
  ])('a set of %s (%#) gets the status of the RFC', async (oid, value, v2, v1) => {
    const [, target] = await started({ values });
    expect(await set(target, [oid, value])).toBe(`${v2} 1`);
    expect(await set({ ...target, version: '1' }, [oid, value])).toBe(`${v1} 1`);
  });

  it('of two faulty varbinds the first is reported, whoever serves them', async () => {
    const [, target] = await started({ values });
    const good = ['sysContact.0', 'new'];
    const faults = [
      [['sysName.0', 1], 'wrongType'],
      [['1.3.9.9', 1], 'notWritable'],
      [[`${COLUMN}.1`, 'x'], 'wrongType'],
      [['ifAlias.2', 'x'], 'noCreation'],
    ];
    for (const [first, status] of faults)
      for (const [second] of faults) expect(await set(target, good, first, second)).toBe(`${status} 2`);
    expect(String((await q.get(target, 'sysContact.0'))[0].value)).toBe('ops@example.com');
  });

  it('a v1 set of a Counter64 is dropped, and one that cannot be decoded is wrongEncoding', async () => {
    const [agent, target] = await started({ values: { oid: `${COLUMN}.1`, value: 1n } });
    let socket;
    const reply = new Promise((done) => {
      socket = udpSocket(done);
    });
    socket = await socket;
    onTestFinished(() => socket.close());
    for (const [version, value] of [
      [0, '460109'],
      [1, '4003010203'],
    ]) {
      const list = ber.tlv('30', ber.tlv('30', ber.oid(`${COLUMN}.1`), value));
      const pdu = ber.tlv('a3', ber.int(version), ber.int(0), ber.int(0), list);
      socket.send(
        Buffer.from(ber.tlv('30', ber.int(version), ber.str('private'), pdu), 'hex'),
        agent.port,
        agent.address,
      );
    }
    expect((await reply).toString('hex')).toMatch(/a2..020101020109020101/);
    expect((await q.get(target, `${COLUMN}.1`))[0].value).toBe(1n);
  });

  it('a removed instance is judged as one that was never there', async () => {
    const [agent, target] = await started({ values });
    agent.remove(['sysDescr.0', 'ifAdminStatus.2', `${COLUMN}.1`]);
    expect(await set(target, ['sysDescr.0', 'x'])).toBe('notWritable 1');
    expect(await set(target, ['ifAdminStatus.2', 'x'])).toBe('wrongType 1');
    expect(await set(target, ['ifAdminStatus.2', 2])).toBe('noCreation 1');
    expect(await set(target, [`${COLUMN}.1`, 2])).toBe('noCreation 1');
  });

  it.each([
    [`${COLUMN}.3`, 'x', 'wrongType'],
    [`${COLUMN}.3`, 1, 'notWritable'],
    [`${COLUMN}.9`, 'x', 'wrongType'],
    [`${COLUMN}.9`, 1, 'noCreation'],
    ['ifAdminStatus.2', 'x', 'wrongType'],
    ['ifAdminStatus.2', 1, 'notWritable'],
    ['ifDescr.2', 1, 'wrongType'],
    ['ifMtu.1', 'x', 'notWritable'],
    ['sysName.0', 1, 'notWritable'],
  ])('in a column with writable and read-only cells, a set of %s to %j gets %s', async (oid, value, status) => {
    const fixed = [`${COLUMN}.2`, `${COLUMN}.3`, 'ifAdminStatus.2', 'ifMtu.1'].map((oid) => ({ oid, value: 1 }));
    const readOnly = [...fixed, { oid: 'sysName.0', value: 'a' }].map((each) => ({ ...each, readOnly: true }));
    const [, target] = await started({ values: [...values, { oid: 'ifDescr.1', value: 'a' }, ...readOnly] });
    expect(await set(target, [oid, value])).toBe(`${status} 1`);
  });

  it('a read-only cell is judged by its own type, and not by objects further down', async () => {
    const [, target] = await started({
      values: [
        { oid: `${COLUMN}.1`, value: 1 },
        { oid: `${COLUMN}.2`, value: 'a', readOnly: true },
        { oid: '1.3.9.1', value: 1, readOnly: true },
        { oid: '1.3.9.2.1', value: 1 },
        { oid: 'ifAdminStatus.2', type: 4, value: 'a', readOnly: true },
      ],
    });
    for (const oid of [`${COLUMN}.2`, '1.3.9.1', 'ifAdminStatus.2'])
      expect(await set(target, [oid, 'x'])).toBe('notWritable 1');
  });

  it('SNMPv1 does not see a Counter64 in a set', async () => {
    const [, target] = await started({ values: { oid: 'ifHCInOctets.1', value: 1n } });
    for (const oid of ['ifHCInOctets.1', 'ifHCInOctets.2']) {
      expect(await set({ ...target, version: '1' }, [oid, 1])).toBe('noSuchName 1');
      expect(await set(target, [oid, 1])).toBe('wrongType 1');
    }
  });

  it('a read-only row stays so beside a writable value of its column', async () => {
    const [, target] = await started({ values: { oid: 'ifDescr.1', value: 'x' } });
    expect(await set(target, ['ifDescr.2', 'x'])).toBe('notWritable 1');
  });
});
