// The agent's limits, each from both sides, in virtual time.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { NAME, q, simulate, upTo } from '../simulation/index.ts';
import { int, oid, str, tlv } from '../support/ber.mjs';
import { scratch } from '../support/tools.ts';

const A = await import('qtomeapi/agent');
const { decodeMessage } = await import('../../src/protocol/message.ts');
const folder = scratch();

/** An agent, with its log and its replies, and a function that sends it a get with this id. */
async function serve(net, options) {
  const [log, replies] = [[], []];
  const listen = `${net.newAddress()}:161`;
  const agent = await A.serveAgent({ listen, log: (line) => log.push(line), ...options });
  net.listeners.set('127.0.0.1:5000', (bytes) => replies.push(bytes));
  const ask = (id, name = NAME) => {
    const pdu = tlv('a0', int(id), int(0), int(0), tlv('30', tlv('30', oid(name), '0500')));
    net.listeners.get(listen)(Buffer.from(tlv('30', int(1), str(options.community ?? 'public'), pdu), 'hex'), {
      address: '127.0.0.1',
      port: 5000,
    });
    return net.sleep(1);
  };
  return { agent, log, replies, ask };
}

it.each([127, 128])('under a community of %i bytes a reply may have 8,192, and a larger one is tooBig', (size) =>
  simulate(async (net) => {
    const { agent, replies, ask } = await serve(net, { community: 'x'.repeat(size) });
    const sizeWith = async (length) => {
      agent.set({ oid: NAME, value: Buffer.alloc(length) });
      await ask(0x7fff_ffff);
      return replies.at(-1).length;
    };
    const room = 8192 - ((await sizeWith(1000)) - 1000);
    expect(await sizeWith(room)).toBe(8192);
    await sizeWith(room + 1);
    expect(decodeMessage(replies.at(-1)).pdu.errorStatus).toBe(q.API_SNMP_ERROR_tooBig);
    agent.close();
  }),
);

it('4,096 replies are held back for the delay, and the next is lost', () =>
  simulate(async (net) => {
    const { agent, replies, ask } = await serve(net, { delay: 10 });
    for (const id of upTo(4097)) await ask(id);
    await net.sleep(11_000);
    expect(replies.map((bytes) => decodeMessage(bytes).pdu.requestId)).toEqual(upTo(4096));
    agent.close();
  }));

/** An extension with the subtrees 1.3.9.1 and up, and so many traps for the signal of `event`. */
function extensionWith({ subtrees = 1, traps = 0, event = null }) {
  let [named, given] = [0, 0];
  const name = (region) => named < subtrees && A.SnmpUtilOidCpy(region, { idLength: 4, ids: [1, 3, 9, ++named] });
  return {
    SnmpExtensionInit(_uptime, trapEvent, region) {
      trapEvent.value = event;
      return name(region);
    },
    SnmpExtensionInitEx: name,
    SnmpExtensionQuery(_type, { list }) {
      list[0].value = { asnType: A.ASN_INTEGER, asnValue: { number: 7 } };
      return true;
    },
    SnmpExtensionTrap: () => given++ < traps,
  };
}

it('an extension may have 1,000 subtrees, and no more', () =>
  simulate(async (net) => {
    const serveWith = (subtrees) => serve(net, { extensions: [extensionWith({ subtrees })] });
    const { agent, replies, ask } = await serveWith(1000);
    await ask(1, '1.3.9.1000.0');
    expect(decodeMessage(replies[0]).pdu.varbinds).toMatchObject([{ value: 7 }]);
    agent.close();
    await expect(serveWith(1001)).rejects.toThrow(/SnmpExtensionInitEx never returns false/);
  }));

it.each([
  [999, 999, []],
  [1001, 1000, [expect.stringMatching(/1000 traps/)]],
])('of %i traps for one signal, %i are sent', (traps, expected, lines) =>
  simulate(async (net) => {
    const [host, event] = [`${net.newAddress()}:162`, A.CreateEvent()];
    let sent = 0;
    net.listeners.set(host, () => sent++);
    const { agent, log } = await serve(net, { extensions: [extensionWith({ traps, event })], traps: [{ host }] });
    A.SetEvent(event);
    await net.sleep(1000);
    expect({ sent, log }).toEqual({ sent: expected, log: lines });
    agent.close();
  }),
);

it.each([
  ['512 MB is read', 0, /line 1:/],
  ['one byte more is refused unread', 1, /limit of 512 MB/],
])('a recording of %s', (_title, more, message) =>
  simulate(async (net) => {
    const snmprec = join(folder, 'large.snmprec');
    // A bad first line spares parsing the rest, which takes no room on a disk.
    writeFileSync(snmprec, '1.3.9|2|no number\n');
    truncateSync(snmprec, (512 << 20) + more);
    await expect(serve(net, { snmprec })).rejects.toThrow(message);
  }),
);
