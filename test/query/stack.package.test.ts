// A failed script shows the line that made the call.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { int, parseRequest, response } from '../support/ber.mjs';
import { APP, linesOf, node, udpSocket } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
agent.fail('ifMtu.2', 'genErr');
/** Answers every getnext with the name that was asked for. */
const stuck = await udpSocket((bytes, { port, address }) =>
  stuck.send(Buffer.from(response(parseRequest(bytes), [int(1)]), 'hex'), port, address),
);
afterAll(() => stuck.close());

const CALLS = [
  "await q.get(dead, 'sysName.0')",
  "await q.get(live, 'noSuchThing.0')",
  "await q.get({ host: '1.2.3.4.5:x' }, 'sysName.0')",
  "await q.getNext(live, 'ifMtu.1')",
  "await q.set(live, { oid: 'sysName.0', value: 'x' })",
  "await q.table(live, 'ifTable')",
  "await q.sendInform(dead, 'coldStart')",
  "await q.sendTrap(live, 'noSuchThing')",
  "for await (const row of q.walk(live, 'ifTable'));",
  `for await (const row of q.walk({ host: '127.0.0.1:${stuck.address().port}' }, 'ifTable'));`,
  "for await (const row of q.walk(dead, 'ifTable'));",
  "for await (const row of q.walk(live, 'NO-SUCH-MIB::thing'));",
  "await Promise.all([q.get(live, 'sysName.0'), q.get(live, 'sysName.1')])",
  "q.varbindNumber((await q.get({ ...live, partial: true }, ['sysName.0', 'ifMtu.2']))[1])",
];

it.each(['qtomeapi', 'qtomeapi/promises'])('an error of %s has the calling line in its stack', async (entry) => {
  const file = join(APP, `stack-${entry.length}.mjs`);
  writeFileSync(
    file,
    [
      `import * as q from '${entry}'; const live = { host: '${agent.host}' }, dead = { ...live, community: 'x', timeout: 0.1 };`,
      ...CALLS.map(
        (call) =>
          `try { ${call} } catch (e) { console.log(e instanceof q.SnmpError && /stack-\\d+.mjs:(\\d+)/.exec(e.stack)?.[1]); }`,
      ),
      "await q.get(dead, 'sysName.0');",
    ].join('\n'),
  );
  const { stdout, stderr } = await node([file]);
  expect(linesOf(stdout)).toEqual(CALLS.map((_, i) => String(i + 2)));
  expect(stderr).toMatch(new RegExp(`^SnmpError: No response.*${file}:${CALLS.length + 2}:`, 'ms'));
});
