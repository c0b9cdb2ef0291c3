// The IBM calls against programs that we did not write.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FORMS, readPdu, SYS_DESCR, setPdu, timed, valuesOf } from '../support/forms.ts';
import { echoing } from '../support/scripted.ts';
import { useSnmpd } from '../support/snmpd.ts';
import { describeWith, freePort, launch, ROOT, run } from '../support/tools.ts';

const BASE = '1.3.6.1.4.1.32473';

describe('npm net-snmp', () => {
  let agent;
  let host;
  beforeAll(async () => {
    host = `127.0.0.1:${await freePort()}`;
    agent = launch(process.execPath, [join(ROOT, 'test/support/npm-agent.cjs'), host.split(':')[1]]);
    await agent.until(/ready/);
  });
  afterAll(() => agent.stop());
  const oids = [1, 2, 3, 4, 5, 6, 7].map((arc) => `${BASE}.${arc}.0`);

  it.each(FORMS)('%s: get, getnext, set and v3', async (form, q) => {
    const written = [
      -(form.length ** 9),
      Buffer.from(form),
      `1.3.6.${form.length}`,
      '203.0.113.9',
      2 ** 32 - 1,
      2 ** 31,
      12345,
    ];
    const types = [0x02, 0x04, 0x06, 0x40, 0x41, 0x42, 0x43];
    const change = setPdu(...oids.map((oid, i) => [oid, written[i], types[i]]));
    expect(await q.snmpSet(change, host, 5, 'public', 6)).toEqual(0);
    expect(change.error_status).toEqual(0);

    const [got, next, secure] = [readPdu(oids), readPdu(oids.slice(0, -1), q.GETNEXT_PDU_TYPE), readPdu(oids)];
    const cb = {};
    q.snmpAddUser_v3({
      name: 'peer',
      authProtocol: 'SHA-256',
      authPassword: 'auth secret',
      privProtocol: 'AES',
      privPassword: 'priv secret',
    });
    await q.snmpGet(got, host, 5, 'public', 6);
    await q.snmpGetnext(next, host, 5, 'public', 6, { version: '2c' });
    await q.snmpDiscover_v3(host, 5, cb);
    await q.snmpGet_v3(secure, host, 5, 'peer', cb);
    expect([got, next, secure].map(valuesOf)).toEqual([written, written.slice(1), written]);
  });
});

// snmpd has no writable object of every type, so a `pass` script keeps one of each in a file.
const PASS = `cd "$(dirname "$0")"; arc=\${2##*.}
case $1 in
  -s) printf '%s\\n%s\\n' "$3" "$4" | tr -d '"' > "v$arc" ;;
  *) [ "$1" = -n ] && arc=$((arc + 1)); [ -f "v$arc" ] && echo ".${BASE}.$arc" && cat "v$arc" ;;
esac`;
const STORED = [
  'integer\n-2147483648',
  'octet\n00 ff 41',
  'objectid\n.1.3.6.1.4.1.4294967295',
  'ipaddress\n192.0.2.200',
  'counter\n4294967295',
  'gauge\n2147483648',
  'timeticks\n8640001',
  'opaque\n01 02 03',
  'counter64\n18446744073709551615',
];
const LABELS = {
  2: 'INTEGER',
  4: 'Hex-STRING',
  6: 'OID',
  64: 'IpAddress',
  65: 'Counter32',
  66: 'Gauge32',
  67: '',
  68: 'OPAQUE',
  70: 'Counter64',
};

describeWith(['snmpd', 'snmpget'], 'Net-SNMP', () => {
  const snmpd = useSnmpd((folder) => {
    writeFileSync(join(folder, 'pass.sh'), PASS);
    for (const [i, text] of STORED.entries()) writeFileSync(join(folder, `v${i + 1}`), `${text}\n`);
    return `pass .${BASE} /bin/sh ${join(folder, 'pass.sh')}`;
  });
  const tool = async (name, version, ...args) => {
    const { stdout } = await run(name, [`-v${version}`, '-c', 'private', '-Onxt', snmpd.host, ...args]);
    return stdout.trim().split(/ *\n/);
  };
  const oids = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => `${BASE}.${first + i}`);

  describe.each(FORMS)('%s', (form, q) => {
    const lines = (pdu) =>
      q.listVarbinds(pdu).map((varbind) => {
        const value = q.varbindValue(varbind);
        const text = Buffer.isBuffer(value) ? value.toString('hex').toUpperCase().match(/../g).join(' ') : value;
        const label = LABELS[varbind.asn_type];
        return `.${varbind.oid} = ${label && `${label}: `}${label === 'OID' ? '.' : ''}${text}`;
      });

    it.each([
      ['1', 8],
      ['2c', 9],
    ])('get and getnext agree with the tools for every type in v%s', async (version, count) => {
      const [got, next] = [readPdu(oids(1, count)), readPdu(oids(0, count - 1), q.GETNEXT_PDU_TYPE)];
      expect(await q.snmpGet(got, snmpd.host, 9, 'public', 6, { version })).toBe(0);
      expect(await q.snmpGetnext(next, snmpd.host, 9, 'public', 6, { version })).toBe(0);
      expect(lines(got)).toEqual(await tool('snmpget', version, ...oids(1, count)));
      expect(lines(next)).toEqual(await tool('snmpgetnext', version, ...oids(0, count - 1)));
      expect(new Set(q.listVarbinds(got).map(({ asn_type }) => asn_type)).size).toBe(count);
    });

    it('what it sets, snmpget reads', async () => {
      const n = form.charCodeAt(0);
      const values = [
        [-n, 0x02],
        [Buffer.of(0, n, 0xfe), 0x04],
        [`1.3.6.${n}`, 0x06],
        [`10.0.0.${n}`, 0x40],
        [n, 0x41],
        [n + 1, 0x42],
        [n + 2, 0x43],
      ];
      const pdu = setPdu(...values.map((entry, i) => [`${BASE}.${i + 1}`, ...entry]));
      expect(await q.snmpSet(pdu, snmpd.host, 9, 'private', 7)).toEqual(0);
      expect(pdu.error_status).toEqual(0);
      expect(await tool('snmpget', '1', ...oids(1, 7))).toEqual(lines(pdu));
    });

    it('encodes each value as snmpset and snmptrap do', async () => {
      const peer = await echoing();
      const cases = [
        ['i', '-129', -129, 0x02],
        ['x', '00ff', Buffer.of(0, 255), 0x04],
        ['o', '2.999.4294967295', '2.999.4294967295', 0x06],
        ['a', '192.0.2.1', '192.0.2.1', 0x40],
        ['u', '4294967295', 2 ** 32 - 1, 0x42],
        ['t', '128', 128, 0x43],
        ['F', '13.7', Buffer.from('9f7804415b3333', 'hex'), 0x44],
        ['c', '2147483648', 2 ** 31, 0x41],
        ['C', '18446744073709551615', 2n ** 64n - 1n, 0x46],
      ];
      const words = (list) => list.flatMap(([letter, text]) => [SYS_DESCR, letter, text]);
      await run('snmpset', ['-v2c', '-c', 'x', '-r0', peer.host, ...words(cases.slice(0, 7))]);
      // snmpset refuses the counters, which snmptrap encodes with the same code.
      await run('snmptrap', ['-v2c', '-c', 'x', peer.host, '0', '1.3', ...words(cases.slice(7))]);
      await q.snmpSet(setPdu(...cases.map(([, , value, type]) => [SYS_DESCR, value, type])), peer.host, 5, 'x', 1, {
        version: '2c',
      });
      const [set, trap, ours] = await peer.requests();
      expect(ours.values).toEqual([...set.values, ...trap.values.slice(2)]);
    });

    it('answers over IPv6, and a wrong community gives -18 after a second', async () => {
      expect(await q.snmpGet(readPdu(), `[::1]:${snmpd.port}`, 5, 'public', 6)).toBe(0);
      const { result, ms } = await timed(() => q.snmpGet(readPdu(), snmpd.host, 1, 'wrong', 5));
      expect(result).toEqual(-18);
      expect(ms > 990 && ms < 1800).toEqual(true);
    });
  });
});
