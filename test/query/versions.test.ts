// Calls that name no version, against the embedded agent. test/simulation/versions has the timing.
import { describe, expect, it, vi } from 'vitest';
import { device } from '../support/agents.ts';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

function started(options) {
  const agent = device({ keepRequests: true, ...options });
  return {
    agent,
    host: agent.host,
    versionsUsed: () => [...new Set(agent.takeRequests().map(({ version }) => version))],
  };
}

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    [undefined, ['ifName', 'ifHCInOctets'], 0],
    [['2c'], ['ifName', 'ifHCInOctets'], 0],
    [['1'], ['ifName'], 1],
  ])('a walk and a table are as whole as an agent with the versions %j allows', async (versions, names, warnings) => {
    const { host } = started({ versions });
    const [onWarning, oids] = [vi.fn(), []];
    for await (const { oid } of q.walk({ host }, 'ifXTable')) oids.push(oid);
    expect(oids).toHaveLength(3 * names.length);
    expect(Object.keys((await q.table({ host }, 'ifXTable', { onWarning })).get('2').columns)).toEqual(names);
    expect(onWarning).toHaveBeenCalledTimes(warnings);
  });

  it('a version that is named, or in QTOMEAPI_VERSION, is the only one that a table uses', async () => {
    const { host, versionsUsed } = started();
    await q.table({ host, version: '1' }, 'ifTable');
    vi.stubEnv('QTOMEAPI_VERSION', '1');
    await q.table({ host }, 'ifTable');
    expect(versionsUsed()).toEqual(['1']);
  });

  it('a get goes in v2c only if the MIB says that it asks for a Counter64', async () => {
    const { host, versionsUsed } = started();
    expect((await q.get({ host }, ['sysName.0', 'ifHCInOctets.2']))[1].value).toBe(9007199254740993n);
    expect(versionsUsed()).toEqual(['2c']);
    await q.get({ host }, 'sysName.0');
    await failure(() => q.getNext({ host }, 'ifHCInOctets'));
    expect(versionsUsed()).toEqual(['1']);
  });

  it('in such a get, a missing value is still noSuchName', async () => {
    const { host } = started();
    const oids = ['ifHCInOctets.2', 'ifDescr.99', 'ifHCInOctets.99'];
    expect(await failure(() => q.get({ host }, oids))).toMatchObject({ rc: 0, error_status: 2, error_index: 2 });
    const results = await q.get({ host, partial: true }, oids);
    expect(results.map(({ type, error }) => error?.error_index ?? type)).toEqual([q.API_ASN_Counter64, 2, 3]);
    expect(results[2].error.message).not.toMatch(/SNMPv1/);
  });

  it('such a get keeps a version that is named, and names v1 if it times out', async () => {
    const { host } = started({ versions: ['1'] });
    const read = (more) => failure(() => q.get({ host, ...more }, 'ifHCInOctets.2'));
    expect((await read({ timeout: 0.2 })).message).toMatch(/SNMPv2c was used.*give the version '1'/);
    expect((await read({ version: '1' })).message).toMatch(/SNMPv1 cannot carry/);
    vi.stubEnv('QTOMEAPI_VERSION', '1');
    expect((await read()).message).toMatch(/SNMPv1 cannot carry/);
  });
});
