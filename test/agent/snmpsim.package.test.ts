// Rows of the variation modules error and writecache, served by snmpsim and by us.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { expect, it } from 'vitest';
import { device, verdict } from '../support/agents.ts';
import { useSnmpsim } from '../support/snmpsim.ts';
import { describeWith } from '../support/tools.ts';

const SETTINGS = [
  'value=1',
  'value=1,vlist=eq:9:noaccess:gt:5:wrongvalue',
  'value=1,op=set,status=notwritable',
  'op=set,status=commitfailed',
  'vlist=gt:5:wrongvalue',
  'value=1,op=set,status=inconsistentvalue,vlist=gt:50:wrongvalue',
];
const ROWS = ['error', 'writecache'].flatMap((module) => SETTINGS.map((settings) => `2:${module}|${settings}`));

describeWith(['snmpsimd'], 'beside snmpsim', () => {
  let snmprec;
  const simulator = useSnmpsim((data) => {
    snmprec = join(data, 'private.snmprec');
    writeFileSync(snmprec, ROWS.map((row, i) => `1.3.9.${i + 10}.0|${row}\n1.3.9.${i + 10}.1|2|0\n`).join(''));
  });

  it.each(ROWS)('%s is read and set alike', async (row) => {
    const root = `1.3.9.${ROWS.indexOf(row) + 10}`;
    const oid = `${root}.0`;
    const story = async ({ host }) => {
      const target = { host, version: '2c', community: 'private' };
      const reads = async () => [...(await q.get(target, oid)), ...(await q.getNext(target, root))];
      const events = [await reads()];
      for (const value of [9, 6, 2]) events.push(await verdict(q.set(target, { oid, value })));
      // snmpsim's writecache stores a value even if its status then refuses the set.
      return events.at(-1) === 'noError' ? [...events, await reads()] : events;
    };
    const agent = device({ snmprec });
    expect(await story(agent)).toEqual(await story(simulator));
  });
});
