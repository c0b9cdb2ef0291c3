// The agent that misbehaves on request.
import { serveAgent, startAgent } from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { describe, expect, it } from 'vitest';
import { AGENTS, device, outcome, verdict } from '../support/agents.ts';
import { timed } from '../support/forms.ts';
import { sleep } from '../support/tools.ts';

function started(options) {
  const agent = device(options);
  return { host: agent.host, community: 'private', retries: 0, timeout: 0.7 };
}

it.each([
  [{ loseRequests: [1, 2] }, [-18, -18, 'sample']],
  [{ loseReplies: [1] }, [-18, 'new', 'new']],
  [{ loseRequests: [1], loseReplies: [2] }, [-18, 'sample', -18]],
])('with %j, a set and two gets give %j', async (options, expected) => {
  const target = started(options);
  const calls = [
    q.set(target, { oid: 'sysName.0', value: 'new' }),
    q.get(target, 'sysName.0'),
    q.get(target, 'sysName.0'),
  ];
  expect(await Promise.all(calls.map(outcome))).toEqual(expected);
});

it('holds a reply back, and sends none after it is closed', async () => {
  const agent = await serveAgent({ delay: 0.3 });
  const { result, ms } = await timed(() => outcome(q.get({ host: agent.host }, 'sysName.0')));
  const pending = outcome(q.get({ host: agent.host, timeout: 0.6 }, 'sysName.0'));
  await sleep(50);
  await agent.close();
  expect(result).toEqual('sample');
  expect(ms).toBeGreaterThan(290);
  expect(await pending).toEqual(-18);
});

describe.each(AGENTS)('%s: configure', (_name, start) => {
  const name = (target, timeout = 5) => outcome(q.get({ ...target, timeout }, 'sysName.0'));

  it('switches the agent off and on, and it carries out nothing in between', async () => {
    const [agent, target] = await start({ values: { oid: 'sysName.0', value: 'kept' }, keepRequests: true });
    agent.configure({ silent: true });
    agent.configure({ delay: 0 });
    expect(await outcome(q.set({ ...target, timeout: 0.3 }, { oid: 'sysName.0', value: 'new' }))).toBe(-18);
    expect(agent.takeRequests()).toEqual([]);
    agent.configure({ silent: false });
    expect(await name(target)).toBe('kept');
  });

  it('changes the delay, and silence loses the replies that are held back', async () => {
    const [agent, target] = await start({ keepRequests: true });
    agent.configure({ delay: 0.5 });
    agent.configure({ silent: false });
    const pending = name({ ...target, retries: 0 }, 0.9);
    await expect.poll(() => agent.takeRequests().length, { interval: 5 }).toBe(1);
    agent.configure({ silent: true });
    expect(await pending).toBe(-18);
    agent.configure({ silent: false, delay: 0 });
    expect(await name(target, 0.45)).toBe('sample');
  });

  it('changes the size of a reply, and nothing if one option is bad', async () => {
    const [agent, target] = await start({ values: { oid: 'sysName.0', value: 'x'.repeat(600) } });
    agent.configure({ maxMessageSize: 484 });
    agent.configure({});
    expect(await verdict(q.get(target, 'sysName.0'))).toBe('tooBig 0');
    agent.configure({ maxMessageSize: 1000 });
    for (const bad of [{ delay: -1 }, { maxMessageSize: 483 }, { community: 'x' }])
      expect(() => agent.configure({ silent: true, ...bad })).toThrow(Object.keys(bad)[0]);
    expect(await verdict(q.get(target, 'sysName.0'))).toBe('noError');
  });
});

it.each([
  { loseRequests: 1 },
  { loseReplies: [0] },
  { delay: -1 },
  { delay: '1' },
  { delay: 3601 },
  { silent: 1 },
  { trace: console.log },
])('refuses the options %j', (options) => {
  expect(() => startAgent(options)).toThrow(`${Object.keys(options)[0]} is not valid`);
});
