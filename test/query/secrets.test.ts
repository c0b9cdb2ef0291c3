// Nothing that the calls return shows a community when it is logged.
import { inspect } from 'node:util';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { open } from '../support/notifications.ts';
import { failure } from '../support/tools.ts';

const community = 'hunter22';
const agent = startAgent({ community, keepRequests: true });
afterAll(agent.close);

/** As text, as a Buffer prints, and as a Buffer is in JSON. */
const TRACES = /hunter22|68 75 6e 74|104,117,110,116/;
const logged = (value) =>
  inspect(value, { depth: 12 }) + JSON.stringify(value, (_key, member) => (typeof member === 'bigint' ? 0 : member));

describe.each(FORMS)('%s', (_form, q) => {
  it.each(['1', '2c'])('a notification in v%s, whose community can still be read', async (version) => {
    const queue = open(q, { communities: [community] });
    await q.sendTrap({ host: queue.host, community, version }, 'linkUp', { oid: 'ifDescr.1', value: 'lo' });
    const notification = await queue.receive(5);
    expect(String(notification.community)).toBe(community);
    expect(logged([notification, { ...notification }, queue])).not.toMatch(TRACES);
    const { value } = notification.varbinds.find(({ type }) => type === q.API_ASN_OCTET_STRING);
    expect(Buffer.from(value.buffer).includes(community)).toBe(false);
  });

  it('one in which a proxy has put snmpTrapCommunity.0, which can still be relayed', async () => {
    const queue = open(q);
    const target = { host: queue.host, version: '2c' };
    await q.sendTrap(target, 'linkUp', { oid: '1.3.6.1.6.3.18.1.4.0', value: community });
    const notification = await queue.receive(5);
    expect(logged(notification)).not.toMatch(TRACES);
    await q.sendTrap(
      target,
      notification.trapOid,
      notification.varbinds.map((varbind) => ({ ...varbind })),
    );
    expect(q.varbindText((await queue.receive(5)).varbinds.at(-1))).toBe(community);
  });

  it('a walk under way, results, errors and the agent', async () => {
    const target = { host: agent.host, community };
    const rows = q.walk(target, 'system');
    await rows.next();
    const results = [await q.get(target, 'sysName.0'), [...(await q.table(target, 'ifTable'))]];
    const error = await failure(() => q.get(target, 'sysName.1'));
    expect(logged([rows, results, error, agent, agent.takeRequests()])).not.toMatch(TRACES);
  });
});
