import * as q from 'qtomeapi/promises';
import { expect, it, onTestFinished } from 'vitest';
import { outcome } from '../support/agents.ts';
import { launch, QTOME, qtome } from '../support/tools.ts';

it('the command loses, delays and traces, and shows no community', async () => {
  const faults = ['--lose-requests', '1', '--lose-replies=1', '--delay', '0.01'];
  const agent = launch(process.execPath, [QTOME, 'agent', '--listen', '127.0.0.1:0', '-d', '-chunter22', ...faults]);
  onTestFinished(() => agent.stop());
  const [, host] = await agent.until(/Listening on (\S+)/);
  expect(await outcome(q.get({ host, community: 'hunter22' }, 'sysName.0'))).toBe('sample');
  await agent.until(
    /Agent: Lost.* from .*sysName.0.*Agent: Received.*Agent: Lost.* to .*Agent: Received.*Agent: Sent/s,
  );
  expect(agent.stderr.includes('68 75 6e')).toEqual(false);
  expect((await qtome(['agent', '--lose-replies', 'x'])).status).toEqual(64);
});

it('the command answers only the versions of --versions', async () => {
  const agent = launch(process.execPath, [QTOME, 'agent', '--listen', '127.0.0.1:0', '--versions', '1']);
  onTestFinished(() => agent.stop());
  const [, host] = await agent.until(/Listening on (\S+)/);
  expect(await outcome(q.get({ host, version: '1' }, 'sysName.0'))).toBe('sample');
  expect(await outcome(q.get({ host, version: '2c', timeout: 0.3 }, 'sysName.0'))).toBe(q.API_RC_TIMEOUT);
});
