// A report over many hosts, and a table's index in hex.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { device } from '../support/agents.ts';
import { scripted } from '../support/scripted.ts';
import { linesOf, qtome, scratch } from '../support/tools.ts';

describe('get --hosts --csv', () => {
  const report = (hosts, ...args) =>
    qtome(['get', '--hosts', '-', '--csv', '-t1', ...args], { input: hosts.join('\n') });

  it('prints one row for each host, dead or alive, and guards its cells', async () => {
    const [plain, dead] = [device(), device({ silent: true })];
    const odd = device({ values: { oid: 'sysName.0', value: '=cmd(), "a"\n\x1b[2J' } });
    odd.fail('ifMtu.2', 'genErr');
    const { status, stdout, stderr } = await report([plain.host, dead.host, odd.host, '=1+1'], 'sysName.0', 'ifMtu.2');
    expect(linesOf(stdout)).toEqual([
      'host,sysName.0,ifMtu.2,error',
      `${plain.host},sample,1500,`,
      expect.stringMatching(`^${dead.host},,,"API_RC_TIMEOUT .*"$`),
      expect.stringMatching(/^[\d.:]+,"'=cmd\(\), ""a""\\n\\x1b\[2J",,"ifMtu.2: API_SNMP_ERROR_genErr .*"$/),
      expect.stringMatching(/^'=1\+1,,,"API_RC_/),
    ]);
    expect([status, linesOf(stderr).length]).toEqual([1, 3]);
  });

  it('leaves the cell of a missing instance empty, and says why', async () => {
    const { host } = device();
    expect(await report([host], '-v2c', 'ifMtu.9', 'ifOperStatus.2')).toEqual({
      status: 0,
      stdout: `host,ifMtu.9,ifOperStatus.2,error\n${host},,up,ifMtu.9: No Such Instance currently exists at this OID.\n`,
      stderr: '',
    });
  });

  it('needs --hosts, and goes without --json', async () => {
    const { host } = device();
    expect(await qtome(['get', '--csv', host, 'sysName.0'])).toMatchObject({ status: 64, stdout: '' });
    expect(await report([host], '--json', 'sysName.0')).toMatchObject({ status: 64, stdout: '' });
  });
});

describe('table -Ox', () => {
  const values = ['100.64.50.33', '192.0.2.1'].map((address) => ({
    oid: `lldpLocManAddrLen.1.4.${address}`,
    value: 5,
  }));
  const table = async (...args) => (await qtome(['table', '-Ox', device({ values }).host, ...args])).stdout;

  it('shows an address in the index in hex, whether or not its bytes are printable', async () => {
    expect(await table('lldpLocManAddrTable')).toMatch(/^ipV4."64 40 32 21" +5\nipV4."C0 00 02 01" +5$/m);
    expect(await table('lldpLocManAddrTable', '--csv')).toMatch(
      /^ipV4.4.100.64.50.33,ipV4,64 40 32 21,5\n.*,ipV4,C0 00 02 01,5$/m,
    );
    const rows = JSON.parse(await table('lldpLocManAddrTable', '--json'));
    expect(rows.map(({ key }) => key)).toEqual(['ipV4.4.100.64.50.33', 'ipV4.4.192.0.2.1']);
    expect(rows.map(({ index }) => index.lldpLocManAddr)).toEqual([{ hex: '64403221' }, { hex: 'c0000201' }]);
  });

  it('does so for an InetAddress of unknown type too', async () => {
    const { host } = device({ values: { oid: 'ipAddressIfIndex.0.4.100.64.50.33', value: 1 } });
    expect((await qtome(['table', '-Ox', '--csv', host, 'ipAddressTable'])).stdout).toContain(',unknown,64 40 32 21,');
  });

  const mib = join(scratch(), 'old.mib');

  it("leaves SMIv1's text alone", async () => {
    const object = (name, rest) => `${name} OBJECT-TYPE SYNTAX ${rest}\n`;
    writeFileSync(
      mib,
      `OLD-MIB DEFINITIONS ::= BEGIN IMPORTS DisplayString FROM RFC1213-MIB;
      ${object('jobEntry', 'JobEntry INDEX { jobName } ::= { enterprises 32473 1 }')}
      ${object('jobName', 'DisplayString ::= { jobEntry 1 }')} END`,
    );
    const { host } = device({ values: { oid: 'enterprises.32473.1.2.2.104.105', value: 1 } });
    expect((await qtome(['table', '-Ox', '-m', mib, host, 'jobEntry'])).stdout).toMatch(/^"hi" +1$/m);
  });

  it('leaves an address alone that the MIB says how to read', async () => {
    expect(await table('ipNetToPhysicalTable')).toContain('12.ipv4."192.168.1.114"');
    const { host } = device({ values: { oid: 'dot1dTpFdbPort.0.0.94.0.83.1', value: 1 } });
    expect((await qtome(['table', '-Ox', '--csv', host, 'dot1dTpFdbTable'])).stdout).toContain(
      '0.0.94.0.83.1,00005e005301,1',
    );
  });
});

it.each([...'=+-@＝＋－＠'])('--csv guards %s after a semicolon', async (sign) => {
  const { host } = await scripted(
    ({ answer, count, oid, tlv, data }) =>
      answer([tlv('04', data)], { names: [oid(count === 1 ? '1.3.6.1.2.1.2.2.1.2.1' : '2.9')] }),
    Buffer.from(`a;${sign}1+1`).toString('hex'),
  );
  expect((await qtome(['table', '--csv', '-v1', '-r0', host, 'ifTable'])).stdout).toContain(`"a;'${sign}1+1"`);
});
