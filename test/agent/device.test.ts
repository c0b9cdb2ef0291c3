// What a manager reads from any device besides its values: its clocks, its engine, and where its traps come from.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as A from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { AGENTS } from '../support/agents.ts';
import { scratch, sleep } from '../support/tools.ts';

const ENGINE = '1.3.6.1.6.3.10.2.1';
const [ID, BOOTS, TIME, SIZE] = [1, 2, 3, 4].map((arc) => `${ENGINE}.${arc}.0`);
const user = { name: 'ops', authProtocol: 'SHA-256', authPassword: 'a long passphrase' };
const snmprec = join(scratch(), 'device.snmprec');
writeFileSync(snmprec, `1.3.6.1.2.1.1.3.0|67|900000\n${BOOTS}|2|41\n${TIME}|2|9000`);

const values = async (target, ...oids) => (await q.get(target, oids)).map(({ value }) => value);
const ticksSince = (start) => (performance.now() - start) / 10;

/** An extension whose one value is its `SnmpSvcGetUptime()`. Each read of it raises a trap. */
function alarm() {
  const event = A.CreateEvent();
  onTestFinished(() => void A.CloseHandle(event));
  let pending = 0;
  const raise = () => {
    pending = 1;
    return A.SetEvent(event);
  };
  return {
    raise,
    SnmpExtensionInit(_uptime, trapEvent, region) {
      trapEvent.value = event;
      return A.SnmpUtilOidCpy(region, { idLength: 4, ids: [1, 3, 9, 1] });
    },
    SnmpExtensionQuery(_type, { list }) {
      list[0].value = { asnType: A.ASN_TIMETICKS, asnValue: { ticks: A.SnmpSvcGetUptime() } };
      return raise();
    },
    SnmpExtensionTrap(_enterprise, generic) {
      generic.value = 6;
      return pending-- > 0;
    },
  };
}

async function withAlarm(options, queueAddress = '127.0.0.1:0') {
  const queue = q.openTrapQueue({ listen: queueAddress });
  onTestFinished(() => queue.close());
  await queue.listening;
  const traps = [{ host: queue.host, version: '2c' }];
  const agent = await A.serveAgent({ extensions: [alarm()], traps, ...options });
  onTestFinished(agent.close);
  const raise = async () => (await q.get({ host: agent.host.replace('0.0.0.0', '127.0.0.1') }, '1.3.9.1.0'))[0].value;
  return { agent, queue, raise };
}

describe.each(AGENTS)('%s', (_name, started) => {
  it('with users serves its engine, and without them none', async () => {
    const [agent, target] = await started({ users: [user], maxMessageSize: 1400 });
    const [id, boots, time, size] = await values({ host: agent.host, user }, ID, BOOTS, TIME, SIZE);
    expect([id.toString('hex'), size]).toEqual([agent.engineId, 1400]);
    expect(Math.abs(boots + time - (Date.now() - Date.UTC(2020, 0)) / 1000)).toBeLessThan(10);
    await expect(q.set(target, { oid: BOOTS, value: 1 })).rejects.toThrow(/notWritable/);
    await expect.poll(async () => (await values(target, TIME))[0], { timeout: 5000 }).toBeGreaterThan(time);
    expect(await values((await started())[1], ID)).toEqual([null]);
  });

  it("leaves a recording's engine objects as they are, and adds those that it lacks", async () => {
    const [, target] = await started({ users: [user], snmprec });
    expect(await values(target, BOOTS, TIME, SIZE)).toEqual([41, 9000, 8192]);
  });

  it.each([
    ['the sample MIB', { users: [user] }],
    ['a recording', { snmprec }],
    ['values', { users: [user], values: { oid: 'sysUpTime.0', value: 4_000_000_000 } }],
  ])('restarts the clocks of %s, counts the boot, and keeps the values', async (_source, options) => {
    const [agent, target] = await started(options);
    agent.set({ oid: 'sysName.0', value: 'before' });
    await q.set(target, { oid: 'sysName.0', value: 'written' });
    const [boots] = await values(target, BOOTS);
    await sleep(200);
    const start = performance.now();
    agent.restart();
    await sleep(30);
    const [ticks, seconds, ...rest] = await values(target, 'sysUpTime.0', TIME, BOOTS, 'sysName.0');
    expect(ticks).toBeGreaterThan(1);
    expect(Math.max(ticks, seconds * 100)).toBeLessThanOrEqual(ticksSince(start));
    expect(rest).toEqual([boots + 1, Buffer.from('written')]);
  });

  it('after a restart tells an SNMPv3 manager that its clock is out of date', async () => {
    const [{ host, restart }] = await started({ users: [user] });
    const [boots] = await values({ host, user }, BOOTS);
    const lines = [];
    restart();
    expect(await values({ host, user, trace: (line) => lines.push(line) }, BOOTS)).toEqual([boots + 1]);
    expect(lines.join()).toMatch(/NotInTimeWindows|6\.3\.15\.1\.1\.2\.0|snmpModules\.15\.1\.1\.2\.0/i);
  });

  it('counts no boot past the highest number', async () => {
    const [agent, target] = await started({ values: { oid: BOOTS, value: 2 ** 31 - 1 } });
    agent.restart();
    expect(await values(target, BOOTS)).toEqual([2 ** 31 - 1]);
  });

  it('brings back nothing by a restart, and loses the replies that it held back', async () => {
    const [agent, target] = await started({ delay: 0.5, keepRequests: true });
    agent.remove('sysUpTime.0');
    const pending = q.get({ ...target, retries: 0, timeout: 0.9 }, 'sysName.0');
    await expect.poll(() => agent.takeRequests().length, { interval: 5 }).toBe(1);
    agent.restart();
    await expect(pending).rejects.toMatchObject({ rc: q.API_RC_TIMEOUT });
    expect(await values(target, 'sysUpTime.0', BOOTS, TIME)).toEqual([null, null, null]);
  });

  it('counts sysUpTime from its own start', async () => {
    const start = performance.now();
    const [, target] = await started();
    await sleep(60);
    const [ticks] = await values(target, 'sysUpTime.0');
    expect(ticks).toBeGreaterThanOrEqual(5);
    expect(ticks).toBeLessThanOrEqual(ticksSince(start));
  });
});

it("an extension and its traps go by their own agent's sysUpTime", async () => {
  const older = await withAlarm();
  await sleep(300);
  const start = performance.now();
  const newer = await withAlarm();
  const [olderTicks, newerTicks] = await Promise.all([older.raise(), newer.raise()]);
  const [olderTrap, newerTrap] = await Promise.all([older.queue.receive(5), newer.queue.receive(5)]);
  expect(Math.max(newerTicks, newerTrap.uptime)).toBeLessThanOrEqual(ticksSince(start));
  expect(Math.min(olderTicks, olderTrap.uptime)).toBeGreaterThanOrEqual(29);
  // As in an extension's timer, which must not see the time go back.
  expect(A.SnmpSvcGetUptime()).toBeGreaterThanOrEqual(olderTicks);
  await older.agent.close();
  expect(A.SnmpSvcGetUptime()).toBeLessThanOrEqual(ticksSince(start));
  await newer.agent.close();
  expect(process.eventNames()).not.toContain('qtomeapi:uptime');
});

it('a silent agent sends no trap', async () => {
  const extension = alarm();
  const { agent, queue } = await withAlarm({ extensions: [extension], silent: true });
  extension.raise();
  expect(await queue.receive(0.2)).toBe(null);
  agent.configure({ silent: false });
  extension.raise();
  expect(await queue.receive(5)).toMatchObject({ kind: 'trap' });
});

describe.runIf(process.platform === 'linux')('a trap', () => {
  it.each([
    ['127.0.0.7', '127.0.0.1', '127.0.0.7'],
    ['127.0.0.8', '127.0.0.1', '127.0.0.8'],
    ['0.0.0.0', '127.0.0.1', '127.0.0.1'],
    ['127.0.0.7', '[::1]', '::1'],
  ])('of an agent on %s for %s comes from %s', async (address, receiver, source) => {
    const { queue, raise } = await withAlarm({ listen: `${address}:0` }, `${receiver}:0`);
    await raise();
    expect((await queue.receive(5)).address).toBe(source);
  });
});

it.each(AGENTS)('%s: a getnext reads the clocks and the size as a get does', async (_name, started) => {
  const [agent, target] = await started({ users: [user] });
  agent.restart();
  await sleep(30);
  const [uptime, size] = await q.getNext(target, ['sysUpTime', TIME]);
  expect([uptime.value > 0, size.value]).toEqual([true, 8192]);
});

it('the option sample must be a flag', () => {
  expect(() => A.startAgent({ sample: 'false' })).toThrow(/sample is not valid/);
});
