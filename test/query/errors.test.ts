import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const { host, close } = startAgent();
afterAll(close);

describe.each(FORMS)('%s', (_form, q) => {
  it("an agent's error names the object beside its number", async () => {
    const named = expect.stringContaining('1.3.6.1.2.1.2.2.1.2.9 (IF-MIB::ifDescr.9)');
    expect((await failure(() => q.get({ host }, 'ifDescr.9'))).message).toEqual(named);
    expect((await failure(() => q.set({ host, version: '2c' }, { oid: 'ifDescr.9', value: 'x' }))).message).toEqual(
      named,
    );
  });

  it('a v1 set under a community that may only read names the community', async () => {
    const { message } = await failure(() => q.set({ host }, { oid: 'sysName.0', value: 'x' }));
    expect(message).toMatch(/noSuchName.*check the OID.*the community may write/);
    expect((await failure(() => q.get({ host }, 'sysName.1'))).message).not.toMatch(/community|writable/);
  });

  it('a cell that the agent lacks is shown as nothing, and the readers that throw name that cause', async () => {
    const [{ columns }] = (await q.table({ host }, 'ifTable')).values();
    expect(q.formatValue(columns.ifOutErrors)).toBe('');
    for (const read of [q.varbindNumber, q.formatVarbind, q.varbindJson])
      expect(() => read(columns.ifOutErrors)).toThrow(/the agent lacks that cell/);
    expect(() => q.formatValue(5)).toThrow(/varbind is of type number; pass one varbind, such as .*\[0\]\.$/);
  });

  it("a reader throws a partial read's error even if that is frozen", async () => {
    const [varbind] = await q.get({ host, partial: true }, 'sysName.1');
    Object.freeze(varbind.error);
    expect(await failure(() => q.varbindNumber(varbind))).toBe(varbind.error);
  });
});

it.each(FORMS)('%s: a timeout among the options is refused, and not ignored', async (_form, q) => {
  const [target, options] = [{ host }, { timeout: 0.2 }];
  const value = { oid: 'sysName.0', value: 'a' };
  for (const call of [
    () => q.get(target, 'sysName.0', options),
    () => q.getNext(target, 'sysName', options),
    () => q.set(target, value, options),
    () => q.sendTrap(target, 'linkUp', value, options),
    () => q.sendInform(target, 'linkUp', value, options),
  ])
    expect((await failure(call)).message).toMatch(/^options has no field "timeout"/);
});
