// The recipe that lists a switch's addresses and neighbours.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { device } from '../support/agents.ts';
import { recipe } from '../support/recipes.ts';
import { useSnmpsim } from '../support/snmpsim.ts';
import { describeWith, node, sleep, udpSocket } from '../support/tools.ts';

const LEARNED = [
  { oid: 'dot1dBasePortIfIndex.1', value: 2 },
  { oid: 'dot1dTpFdbPort.0.0.94.0.83.1', value: 1 },
];

it.each(['1', '2c'])('it reads a switch that speaks only v%s', async (version) => {
  const { host } = device({ versions: [version], values: LEARNED });
  expect(await node(recipe('switch-ports.mts', host))).toEqual({
    status: 0,
    stdout: 'eth0: 00:00:5e:00:53:01\n',
    stderr: '',
  });
});

it('it does not time the round trip of a switch that lists no VLANs', async () => {
  const agent = device({ values: LEARNED, keepRequests: true });
  expect(await node(recipe('switch-ports.mts', agent.host))).toMatchObject({ status: 0 });
  const oids = agent.takeRequests().flatMap(({ varbinds }) => varbinds.map(({ oid }) => oid));
  expect(oids).toContain('1.3.6.1.2.1.17.4.3.1.2');
  expect(oids.filter((oid) => oid.split('.').length <= 2)).toEqual([]);
});

it('278 silent VLANs take seconds, and do not cost the addresses that can be read', async () => {
  const ids = Array.from({ length: 278 }, (_, i) => i + 1);
  const vlans = ids.map((id) => ({ oid: `1.3.6.1.4.1.9.9.46.1.3.1.1.2.1.${id}`, value: 1 }));
  const { host } = device({ values: [...LEARNED, ...vlans] });
  const start = performance.now();
  const { status, stdout, stderr } = await node(recipe('switch-ports.mts', host), { timeout: 50_000 });
  // However quick the switch is, they are not all asked at once.
  expect(performance.now() - start).toBeGreaterThan(ids.length * 45);
  expect([status, stdout]).toEqual([1, 'eth0: 00:00:5e:00:53:01\n']);
  expect(new Set(stderr.match(/(?<=^VLAN [\d, ]*)\d+/gm).map(Number))).toEqual(new Set(ids));
}, 60_000);

describeWith(['snmpsimd'], 'the ports of a switch', () => {
  const [IF_DESCR, IF_NAME] = ['1.3.6.1.2.1.2.2.1.2', '1.3.6.1.2.1.31.1.1.1.1'];
  const [PORT_IF_INDEX, FDB_PORT] = ['1.3.6.1.2.1.17.1.4.1.2', '1.3.6.1.2.1.17.4.3.1.2'];
  const [Q_FDB_PORT, VLAN_FDB_ID] = ['1.3.6.1.2.1.17.7.1.2.2.1.2', '1.3.6.1.2.1.17.7.1.4.2.1.3'];
  const [LOCAL, REMOTE] = ['1.0.8802.1.1.2.1.3.7.1', '1.0.8802.1.1.2.1.4.1.1'];
  const VLAN_STATE = '1.3.6.1.4.1.9.9.46.1.3.1.1.2.1';
  const MAC = '0.0.94.0.83';
  const NAMES = [`${IF_DESCR}.102|4|Uplink`, `${IF_NAME}.101|4|Gi0/1`, `${IF_NAME}.102|4|`];
  const PORTS = [`${PORT_IF_INDEX}.1|2|101`, `${PORT_IF_INDEX}.2|2|102`];
  const MANY_VLANS = Array.from({ length: 20 }, (_, i) => i + 1);
  const DEVICES = {
    standard: [
      ...NAMES,
      ...PORTS,
      `${Q_FDB_PORT}.1.${MAC}.1|2|1`,
      `${Q_FDB_PORT}.1.${MAC}.2|2|0`,
      `${Q_FDB_PORT}.2.${MAC}.3|2|2`,
      `${Q_FDB_PORT}.3.6.${MAC}.255|2|7`,
      `${Q_FDB_PORT}.1.${MAC}.9|2|1`,
      `${Q_FDB_PORT.slice(0, -1)}3.1.${MAC}.9|2|2`,
      `${VLAN_FDB_ID}.0.10|66|1`,
      `${VLAN_FDB_ID}.0.20|66|2`,
      `${VLAN_FDB_ID}.0.30|66|2`,
      `${VLAN_FDB_ID}.500.10|66|1`,
    ],
    plain: [
      ...NAMES,
      ...PORTS,
      `${FDB_PORT}.${MAC}.1|2|2`,
      `${FDB_PORT}.${MAC}.9|2|2`,
      `${FDB_PORT.slice(0, -1)}3.${MAC}.9|2|2`,
    ],
    cisco: [
      ...NAMES,
      ...PORTS,
      ...[1, 8].map((last) => `${FDB_PORT}.${MAC}.${last}|2|1`),
      ...[5, 6, 7, 8, 10, 20, 1002].map((vlan) => `${VLAN_STATE}.${vlan}|2|1`),
      `${VLAN_STATE}.30|2|2`,
    ],
    'cisco@10': [`${PORT_IF_INDEX}.1|2|101`, `${FDB_PORT}.${MAC}.1|2|1`],
    'cisco@20': [`${PORT_IF_INDEX}.1|2|102`, `${FDB_PORT}.${MAC}.2|2|1`],
    lldp: [
      ...NAMES,
      ...PORTS,
      `${LOCAL}.2.2|2|5`,
      `${LOCAL}.3.2|4|Gi0/1`,
      ...['0.1.1', '0.2.1'].flatMap((row) => [`${REMOTE}.4.${row}|2|4`, `${REMOTE}.5.${row}|4|ABCDEF`]),
      `${REMOTE}.6.0.1.1|2|5`,
      `${REMOTE}.7.0.1.1|4e|Te1/4\\x00`,
      `${REMOTE}.9.0.1.1|4|core`,
      `${REMOTE}.6.0.2.1|2|3`,
      `${REMOTE}.7.0.2.1|4|abcdef`,
      `${REMOTE}.4.0.3.1|2|5`,
      `${REMOTE}.5.0.3.1|4x|01c0000209`,
      `${REMOTE}.6.0.3.1|2|3`,
      `${REMOTE}.7.0.3.1|4|00-00-5e-00-53-07`,
      `${REMOTE}.4.0.4.1|2|5`,
      `${REMOTE}.5.0.4.1|4x|02c0000209`,
      `${REMOTE}.4.0.5.1|2|5`,
      `${REMOTE}.5.0.5.1|4x|01c00002`,
    ],
    host: NAMES,
    busy: [...NAMES, ...MANY_VLANS.map((vlan) => `${VLAN_STATE}.${vlan}|2|1`)],
    ...Object.fromEntries(MANY_VLANS.map((vlan) => [`busy@${vlan}`, [`${FDB_PORT}.${MAC}.1|2|1`]])),
    sparse: [...NAMES, ...MANY_VLANS.map((vlan) => `${VLAN_STATE}.${vlan}|2|1`)],
    // It numbers its rows, and the last has no address.
    numbered: [
      ...NAMES,
      ...PORTS,
      `${FDB_PORT.slice(0, -1)}1.1|4x|00005e005301`,
      `${FDB_PORT.slice(0, -1)}1.2|4|ABCDEF`,
      `${FDB_PORT.slice(0, -1)}1.3|4x|00005e00`,
      ...[1, 2, 3, 4].map((row) => `${FDB_PORT}.${row}|2|1`),
    ],
    // The 6 is the address's first byte, and not its length.
    local: [...NAMES, ...PORTS, `${FDB_PORT}.6.0.94.0.83.1|2|1`],
    suffixed: [...NAMES, ...PORTS, `${Q_FDB_PORT}.1.${MAC}.1.77|2|1`],
    // Port 101 is a port of the bridge too, but 102 is only an ifIndex.
    'lldp-by-ifindex': [...NAMES, `${PORT_IF_INDEX}.101|2|102`, `${LOCAL}.3.102|4|x`, `${REMOTE}.9.0.101.1|4|core`],
    'lldp-by-bridge': [...NAMES, `${PORT_IF_INDEX}.101|2|102`, `${LOCAL}.3.4000|4|x`, `${REMOTE}.9.0.101.1|4|core`],
    'lldp-mixed': [
      ...NAMES,
      ...PORTS,
      `${LOCAL}.3.7|4|102`,
      `${LOCAL}.3.102|4|mgmt`,
      ...['0.0.1', '0.1.1', '0.7.1', '0.101.1', '0.102.1', '9'].map((row) => `${REMOTE}.9.${row}|4|core`),
      `${REMOTE}.7.0.1.1|4|`,
      `${REMOTE}.4.0.1.2|2|4`,
    ],
  };
  const UNSORTED = [...NAMES.slice(0, 1), PORTS[1], ...[1, 3, 2].map((n) => `${FDB_PORT}.${MAC}.${n}|2|2`)];
  const simulator = useSnmpsim((data) => {
    writeFileSync(join(data, 'unsorted.snmprec'), `${UNSORTED.join('\n')}\n`);
    const inOrder = new Intl.Collator('en', { numeric: true }).compare;
    for (const [name, rows] of Object.entries(DEVICES))
      writeFileSync(join(data, `${name}.snmprec`), `${rows.toSorted(inOrder).join('\n')}\n`);
  });
  const ports = (QTOMEAPI_COMMUNITY, host = simulator.host) =>
    node(recipe('switch-ports.mts', host), { env: { QTOMEAPI_COMMUNITY } });

  /** A host before the simulator. `handle` gets each request, and a function that passes it on and awaits a reply. */
  async function proxy(handle) {
    let manager;
    const back = await udpSocket((reply) => front.send(reply, manager.port, manager.address));
    const front = await udpSocket((request, from) =>
      handle(request, () => {
        manager = from;
        back.send(request, Number(simulator.host.split(':')[1]), '127.0.0.1');
        return once(back, 'message');
      }),
    );
    back.setMaxListeners(0);
    onTestFinished(() => [front.close(), back.close()]);
    return `127.0.0.1:${front.address().port}`;
  }

  it.each([
    [
      'standard',
      [
        'Gi0/1: 00:00:5e:00:53:01 in VLAN 10',
        'Uplink: 00:00:5e:00:53:03 in VLAN 20 or 30',
        'port 7: 00:00:5e:00:53:ff in database 3',
      ],
    ],
    ['numbered', ['Gi0/1: 00:00:5e:00:53:01', 'Gi0/1: 41:42:43:44:45:46', 'Gi0/1: 0:0:5e:0', 'Gi0/1: unknown address']],
    ['local', ['Gi0/1: 06:00:5e:00:53:01']],
    ['suffixed', ['Gi0/1: 00:00:5e:00:53:01 in database 1']],
    ['lldp-by-ifindex', ['Gi0/1: neighbour core, port unknown']],
    ['lldp-by-bridge', ['Uplink: neighbour core, port unknown']],
    [
      'lldp-mixed',
      [
        'port unknown: neighbour core, port unknown',
        'Gi0/1: neighbour core, port unknown',
        'Gi0/1: neighbour unknown, port unknown',
        'Uplink: neighbour core, port unknown',
        'Gi0/1: neighbour core, port unknown',
        'port mgmt: neighbour core, port unknown',
        'port unknown: neighbour core, port unknown',
      ],
    ],
    ['plain', ['Uplink: 00:00:5e:00:53:01']],
    ['unsorted', [1, 2, 3].map((n) => `Uplink: 00:00:5e:00:53:0${n}`)],
    [
      'lldp',
      [
        'Gi0/1: neighbour core, port Te1/4',
        'Gi0/1: neighbour 41:42:43:44:45:46, port 61:62:63:64:65:66',
        'port 3: neighbour 192.0.2.9, port 00-00-5e-00-53-07',
        'port 4: neighbour 02 C0 00 02 09, port unknown',
        'port 5: neighbour 01 C0 00 02, port unknown',
      ],
    ],
  ])('of the kind %s', async (device, lines) => {
    expect(await ports(device)).toEqual({ status: 0, stdout: `${lines.join('\n')}\n`, stderr: '' });
  });

  it("go on past a Cisco switch's silent VLANs", async () => {
    expect(await ports('cisco')).toEqual({
      status: 1,
      stdout: 'Gi0/1: 00:00:5e:00:53:01 in VLAN 10\nUplink: 00:00:5e:00:53:02 in VLAN 20\nGi0/1: 00:00:5e:00:53:08\n',
      stderr: expect.stringMatching(/^VLAN 5, 6, 7, 8 could not be read: No response.*\n$/),
    });
  });

  it('are read VLAN by VLAN from a switch that serves one request at a time', async () => {
    let [queue, waiting, mostWaiting] = [Promise.resolve(), 0, 0];
    const host = await proxy((_, pass) => {
      mostWaiting = Math.max(mostWaiting, ++waiting);
      queue = queue.then(async () => {
        await sleep(30);
        await pass();
        waiting--;
      });
    });
    onTestFinished(() => queue);
    expect(await ports('busy', host)).toEqual({
      status: 0,
      stdout: MANY_VLANS.map((vlan) => `port 1: 00:00:5e:00:53:01 in VLAN ${vlan}\n`).join(''),
      stderr: '',
    });
    expect(mostWaiting).toBeLessThan(MANY_VLANS.length / 2);
  });

  it('go on past a VLAN that falls silent after its probe', async () => {
    const BRIDGE_MIB = Buffer.from('2b0601020111', 'hex');
    const host = await proxy(
      (request, pass) => (request.includes('cisco@10') && request.includes(BRIDGE_MIB)) || pass(),
    );
    expect(await ports('cisco', host)).toEqual({
      status: 1,
      stdout: 'Uplink: 00:00:5e:00:53:02 in VLAN 20\nGi0/1: 00:00:5e:00:53:01\nGi0/1: 00:00:5e:00:53:08\n',
      stderr: expect.stringMatching(/^VLAN 10 could not be read: No response/m),
    });
  });

  it('cost a silent VLAN three datagrams, and are not slowed by a loss while the round trip is timed', async () => {
    const sentAt = MANY_VLANS.map(() => []);
    let wasLost = false;
    const host = await proxy((request, pass) => {
      const vlan = /sparse@(\d+)/.exec(request.toString('latin1'))?.[1];
      if (vlan) sentAt[Number(vlan) - 1].push(performance.now());
      // Only the requests that are timed ask for an OID of one byte.
      else if (!wasLost && /0601..0500$/.test(request.toString('hex'))) wasLost = true;
      else pass();
    });
    expect(await ports('sparse', host)).toMatchObject({ status: 1 });
    expect(wasLost).toBe(true);
    expect(sentAt.map(({ length }) => length)).toEqual(MANY_VLANS.map(() => 3));
    // The loss costs half a second, which would make each pause two seconds.
    expect(sentAt.at(-1)[0] - sentAt[0][0]).toBeLessThan(MANY_VLANS.length * 1000);
  }, 60_000);

  it('are none on a host', async () => {
    expect(await ports('host')).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});
