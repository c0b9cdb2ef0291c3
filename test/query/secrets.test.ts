// Nothing that the calls return shows a community when it is logged.
import { inspect } from 'node:util';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const community = 'hunter22';
const agent = startAgent({ community, keepRequests: true });
afterAll(agent.close);

/** As text, as a Buffer prints, and as a Buffer is in JSON. */
const TRACES = /hunter22|68 75 6e 74|104,117,110,116/;
const logged = (value) =>
  inspect(value, { depth: 12 }) + JSON.stringify(value, (_key, member) => (typeof member === 'bigint' ? 0 : member));

describe.each(FORMS)('%s', (_form, q) => {
  it('a walk under way, results, errors and the agent', async () => {
    const target = { host: agent.host, community };
    const rows = q.walk(target, 'system');
    await rows.next();
    const results = [await q.get(target, 'sysName.0'), [...(await q.table(target, 'ifTable'))]];
    const error = await failure(() => q.get(target, 'sysName.1'));
    expect(logged([rows, results, error, agent, agent.takeRequests()])).not.toMatch(TRACES);
  });
});
