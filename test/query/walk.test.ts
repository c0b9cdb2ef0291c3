// The root of a walk: the whole tree, a Counter64, and one with nothing below it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
import { failure, scratch } from '../support/tools.ts';

const VENDOR = '1.3.6.1.4.1.32473';
const snmprec = join(scratch(), 'device.snmprec');
const lines = [
  '0.7.0|2|1',
  '2.999.1.0|2|1',
  '1.3.6.1.2.1.6.20.1.4.1.4.0.0.0.0.22|66|7',
  '1.3.6.1.2.1.31.1.1.1.6.1|70|5',
];
writeFileSync(snmprec, lines.join('\n'));
const agent = startAgent({ snmprec });
afterAll(agent.close);
const target = { host: agent.host, version: '2c' };

async function all(rows) {
  const list = [];
  for await (const row of rows) list.push(row);
  return list;
}

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    ['ifHCInOctets', '1', 1],
    ['ifHCInOctets.1', '1', 1],
    ['ifHCInOctets', '2c', 0],
    ['ifHCOutOctets', '2c', 0],
    ['ifName', '1', 0],
  ])('a walk of %s in v%s gives %i warnings that name v2c', async (root, version, count) => {
    const onWarning = vi.fn();
    await all(q.walk({ ...target, version }, root, { onWarning }));
    expect(onWarning.mock.calls).toEqual(Array(count).fill([expect.stringMatching(/Counter64.*'2c'/)]));
  });

  describe('if nothing lies below its root, and the get of that fails', () => {
    const failing = (status) =>
      scripted(
        ({ request, answer, oid, data }) =>
          request.type === 0xa0
            ? answer(['0500'], { status: data, index: 1 })
            : answer(['020101'], { names: [oid('2.9')] }),
        status,
      );

    it.each([`${VENDOR}.9`, 'ipNetToPhysicalPhysAddress.12'])(
      'a walk of %s, which may be no instance, warns',
      async (root) => {
        const onWarning = vi.fn();
        expect(await all(q.walk({ host: (await failing(5)).host }, root, { onWarning }))).toEqual([]);
        expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/^Nothing lies below .*genErr/)]]);
      },
    );

    it.each(['sysDescr.0', 'ifDescr.1'])("a walk of the instance %s throws the agent's error", async (root) => {
      const { host } = await failing(5);
      expect(await failure(() => all(q.walk({ host }, root)))).toMatchObject({ rc: 0, error_status: 5 });
    });

    it.each([
      ['sysDescr.0', 2],
      ['ifTable', 5],
    ])('a walk of %s is empty after the status %i', async (root, status) => {
      expect(await all(q.walk({ host: (await failing(status)).host }, root))).toEqual([]);
    });
  });

  it.each(['1', '2c'])('a walk of a lone dot reads the whole tree in v%s', async (version) => {
    const oids = (await all(q.walk({ ...target, version }, '.'))).map(({ oid }) => oid);
    expect({ first: oids[0], last: oids.at(-1) }).toEqual({ first: '0.7.0', last: '2.999.1.0' });
    expect(await all(q.walk({ ...target, version }, '.', { stopAt: '1' }))).toHaveLength(1);
    const upToThird = await all(q.walk({ ...target, version }, '.', { stopAt: oids[2] }));
    expect(upToThird.map(({ oid }) => oid)).toEqual(oids.slice(0, 2));
  });
});
