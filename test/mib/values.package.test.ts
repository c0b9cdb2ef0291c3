// Values as their MIB says: shown, and set again.

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { echoing } from '../support/scripted.ts';
import { describeWith, OUTSIDE_DATA, qtome, run } from '../support/tools.ts';
import { loadValuesMib, WRITTEN } from '../support/values-mib.ts';

const folder = loadValuesMib();

it('the command reads s and = by the hint, and x, d and -Ih bypass it', async () => {
  const agent = await echoing();
  const set = (...words) => qtome(['set', '-m', join(folder, 'VALUES-MIB'), agent.host, ...words]);
  await set('vMac.0', 's', '0:0:5e:0:53:b0', 'vBits.0', 'b', 'a', 'vMac.0', 'x', '01', 'vMac.0', 'd', '2');
  await set('-Ih', 'vMac.0', 's', '0:0');
  expect(await set('vMac.0', '=', 'no')).toMatchObject({ status: 1, stderr: expect.stringContaining('"1x:"') });
  expect((await agent.requests()).flatMap(({ values }) => values)).toEqual([
    '040600005e0053b0',
    '04028000',
    '040101',
    '040102',
    '0403303a30',
  ]);
});

describeWith(['snmpset', 'data'], 'beside snmpset', () => {
  it('the command sends the same bytes', async () => {
    const agent = await echoing();
    const path = `${folder}:${join(OUTSIDE_DATA, 'mibs/standard')}`;
    const args = ['-v2c', '-cx', '-r0', '-t9', '-M', path, '-m', 'VALUES-MIB', agent.host];
    const values = WRITTEN.slice(0, -1).flatMap(([name, text]) => [`${name}.0`, '=', text]);
    await run('snmpset', [...args, ...values]);
    await qtome(['set', ...args, ...values]);
    const [theirs, ours] = await agent.requests();
    expect(ours.values).toEqual(theirs.values);
  });
});
