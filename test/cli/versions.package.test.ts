// The commands with no version, against Net-SNMP's snmpd.
import { expect, it } from 'vitest';
import { device } from '../support/agents.ts';
import { useSnmpd } from '../support/snmpd.ts';
import { describeWith, linesOf, qtome } from '../support/tools.ts';

describeWith(['snmpd'], 'with no version', () => {
  const snmpd = useSnmpd(() =>
    [
      'view all included .1',
      ...['v1', 'v2c'].flatMap((model) => [
        `com2sec ${model}name default only${model}`,
        `group ${model}group ${model} ${model}name`,
        `access ${model}group "" any noauth exact all none none`,
      ]),
      'view system included .1.3.6.1.2.1.1',
      'com2sec viewsname default views',
      'group widegroup v1 viewsname',
      'group narrowgroup v2c viewsname',
      'access widegroup "" any noauth exact all none none',
      'access narrowgroup "" any noauth exact system none none',
    ].join('\n'),
  );
  const recorded = async (...options) => {
    const { status, stdout } = await qtome(['walk', '--snmprec', ...options, snmpd.host, 'ifMIB']);
    expect(status).toBe(0);
    return linesOf(stdout).map((line) => line.split('|', 2).join().replace(/x$/, ''));
  };

  it.each([
    ['public', '-v2c', true],
    ['onlyv2c', '-v2c', true],
    ['onlyv1', '-v1', false],
  ])('a recording under the community %s has the OIDs of %s', async (community, version, hasCounter64) => {
    const rows = await recorded('-c', community);
    expect(rows).toEqual(await recorded('-c', community, version));
    expect([rows.length > 9, rows.some((row) => row.endsWith(',70'))]).toEqual([true, hasCounter64]);
  });

  it.each([
    ['public', true],
    ['onlyv1', false],
  ])('a table under the community %s has its Counter64 columns, or a warning', async (community, isWhole) => {
    const { status, stdout, stderr } = await qtome(['table', '-c', community, snmpd.host, 'ifXTable']);
    expect([status, stdout.includes('ifHCInOctets'), stderr === '']).toEqual([0, isWhole, isWhole]);
  });

  it.each([[[]], [['-Ci']]])('a walk with %j finds what only the view of v1 has', async (options) => {
    const { status, stdout } = await qtome(['walk', '-cviews', '-Oqv', ...options, snmpd.host, 'ifIndex.1']);
    expect([status, stdout]).toEqual([0, '1\n']);
  });

  it.each([
    ['public', /Both SNMPv2c and SNMPv1 were tried/],
    ['onlyv1', /SNMPv1 was used; for SNMPv2c/],
  ])('an empty walk under the community %s says which versions it used', async (community, message) => {
    expect((await qtome(['walk', '-c', community, snmpd.host, '1.3.6.1.4.1.32473'])).stderr).toMatch(message);
  });
});

it('-Ci reads the root in the version of the walk', async () => {
  const oid = '1.3.6.1.4.1.32473.1.0';
  const agent = device({ values: { oid, value: 5n } });
  expect((await qtome(['walk', '-Ci', '-Oqv', agent.host, oid])).stdout).toBe('5\n');
  expect((await qtome(['walk', '-Ci', '-Oqv', agent.host, 'sysName'])).stdout).toBe('sample\n');
});
