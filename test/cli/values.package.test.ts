// The values that `qtome set` and `qtome trap` are given arrive whole, or are refused.
import { openTrapQueue } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { describeWith, QTOME, run } from '../support/tools.ts';

const agent = startAgent({ keepRequests: true });
const queue = openTrapQueue({ listen: '127.0.0.1:0' });
afterAll(agent.close);
afterAll(queue.close);

describeWith(['sh'], 'from a script that is not in UTF-8', () => {
  const LATIN1 = `"$(printf 'caf\\351')"`;
  const GBK = `"$(printf '\\260\\354')"`;
  const script = (line) => run('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, QTOME]);

  it.each([
    [`set -c private AGENT sysName.0 s ${LATIN1}`, /not UTF-8.*letter x/],
    [`set -c private --encoding gb18030 AGENT sysName.0 = ${GBK}`, /not UTF-8.*letter x/],
    [`trap -v2c QUEUE '' linkUp sysName.0 s ${GBK}`, /not UTF-8.*letter x/],
    [`inform QUEUE '' linkUp '1.3.9."'${LATIN1}'"' i 1`, /not UTF-8.*as numbers/],
  ])('%s is refused', async (line, message) => {
    const { status, stderr } = await script(line.replace('AGENT', agent.host).replace('QUEUE', queue.host));
    expect({ status, stderr }).toEqual({ status: 64, stderr: expect.stringMatching(message) });
    expect([agent.takeRequests(), queue.receive(0)]).toEqual([[], null]);
  });

  it('a community gets a warning that does not show it', async () => {
    const { status, stderr } = await script(`trap -v2c -c ${LATIN1} ${queue.host} '' linkUp`);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/^(?!.*caf).*not UTF-8/) });
    expect(queue.receive(5)).toMatchObject({ kind: 'trap' });
  });
});
