// A caller's object may inherit its fields, or have getters for them. No copy of ours may lose one.
import * as blocking from 'qtomeapi';
import { describe, expect, it, onTestFinished } from 'vitest';
import { device } from '../support/agents.ts';
import { FORMS } from '../support/forms.ts';

const USER = { name: 'ops', authProtocol: 'SHA', authPassword: 'auth-secret', privProtocol: 'AES' };

function withGetters(fields) {
  class Given {}
  for (const [name, value] of Object.entries(fields))
    Object.defineProperty(Given.prototype, name, { get: () => value });
  return new Given();
}

function queue() {
  const opened = blocking.openTrapQueue({ listen: '127.0.0.1:0' });
  onTestFinished(opened.close);
  return opened;
}

it.each(FORMS)("%s: onWarning may be a method of the options' class", async (_form, q) => {
  class Options {
    onWarning(message) {
      this.#keep(message);
    }
    #keep(message) {
      kept.push(message);
    }
  }
  const kept = [];
  const agent = device();
  for await (const _ of q.walk({ host: agent.host, version: '1' }, 'ifHCInOctets', new Options()));
  expect(kept).toEqual([expect.stringContaining('Counter64')]);
});

describe.each([
  ['inherited', (fields) => Object.create(fields)],
  ["a class's getters", withGetters],
])('fields that are %s count', (_title, given) => {
  describe.each(FORMS)('%s', (_form, q) => {
    it.each(['sendTrap', 'sendInform'])(
      "in the target of %s, and in the definition of the receiver's user",
      async (call) => {
        q.snmpAddUser_v3(given(USER));
        const receiver = queue();
        await q[call](given({ host: receiver.host, user: given(USER), context: 'lab' }), 'linkUp');
        expect(receiver.receive(5)).toMatchObject({ version: '3', user: 'ops', context: 'lab' });
      },
    );

    it('in the options of a walk and of a table', async () => {
      const counted = device({ keepRequests: true });
      const target = { host: counted.host, version: '2c' };
      for await (const _ of q.walk(target, 'ifDescr', given({ bulk: false })));
      const rows = await q.table(target, 'ifTable', given({ bulk: false, columns: ['ifMtu'], stopAt: 'ifMtu.2' }));
      expect([...rows.values()].map(({ columns }) => Object.keys(columns))).toEqual([['ifMtu']]);
      expect(counted.takeRequests().filter((request) => 'max_repetitions' in request)).toEqual([]);
    });
  });

  it("in an agent's options, and in its users and trap targets", async () => {
    const receiver = queue();
    const extensions = [new URL('../../examples/extension.mjs', import.meta.url)];
    const traps = [given({ host: receiver.host, version: '2c' })];
    const own = device(given({ community: 'other', users: [given(USER)], traps, extensions }));
    expect(blocking.get({ host: own.host, community: 'other' }, '1.3.6.1.4.1.32473.10.2.0')).toHaveLength(1);
    blocking.set({ host: own.host, user: USER }, { oid: '1.3.6.1.4.1.32473.10.2.0', value: 100 });
    expect(receiver.receive(10)).toMatchObject({ version: '2c' });
  });

  it('in a MIB object, and in a varbind to show', () => {
    const oid = '1.3.6.1.4.1.32473.77';
    blocking.registerMib('GIVEN-MIB', [given({ name: 'givenHeat', oid, type: 2, hint: 'd-1', units: 'C' })]);
    expect(blocking.formatVarbind(given({ oid: `${oid}.0`, type: 2, value: 215 }))).toBe(
      'GIVEN-MIB::givenHeat.0 = INTEGER: 21.5 C',
    );
  });
});

describe.each(FORMS)('%s', (_form, q) => {
  it('reads each field of a target once, when it is called', async () => {
    const agent = device({ users: [USER] });
    const drain = async (rows) => {
      for await (const _ of rows);
    };
    for (const call of [
      (target) => q.get(target, 'sysName.0'),
      (target) => q.table(target, 'ifTable'),
      (target) => q.sendTrap(target, 'linkUp'),
      (target) => drain(q.walk(target, 'system')),
    ]) {
      const reads = [];
      const get = (fields, name) => reads.push(name) && fields[name];
      const done = call(new Proxy({ host: agent.host, user: USER }, { get }));
      const atCall = [...reads];
      await done;
      expect(reads).toEqual([...new Set(atCall)]);
    }
  });

  it('a walk keeps the host that its target had at the call', async () => {
    const agent = device();
    const target = { host: agent.host };
    const rows = q.walk(target, 'sysName');
    target.host = 'no host';
    expect(String((await rows.next()).value.value)).toBe('sample');
  });

  it('refuses a field that is ours alone', async () => {
    const call = async () => q.get({ host: queue().host, deadlineStart: 0 }, 'sysName.0');
    await expect(call()).rejects.toThrow(/no field "deadlineStart"/);
  });
});
