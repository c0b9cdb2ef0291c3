// The calls inside processes that block, fake their timers, are interrupted or stopped, or run out of descriptors.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { SYS_NAME } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
import { APP, describeWith, launch, node, run, scratch, sleep } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
const folder = scratch();

it('needs none of the globals that jsdom lacks', async () => {
  const script = `for (const name of ['setImmediate', 'structuredClone', 'MessageChannel']) delete globalThis[name];
    const q = require('qtomeapi/promises');
    q.registerMib('A', [{ name: 'a', oid: '1.3.9', enums: { up: 1 } }]);
    Promise.all(Array.from({ length: 99 }, () => q.get({ host: '${agent.host}' }, 'sysName.0'))).then((all) => console.log(all.length));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: '99\n', stderr: '' });
});

it('a call that is abandoned, as by Ctrl-C in the REPL, does not touch the next one or lose a trap', async () => {
  const silent = await scripted();
  const script = `const q = require('qtomeapi');
    const abandon = (work) => { try { vm.runInNewContext('work()', { work }, { timeout: 400 }); } catch { console.log('abandoned'); } };
    abandon(() => q.get({ host: '${silent.host}', retries: 0 }, 'sysName.0'));
    console.log(q.snmpSet(q.AddVarbind(null, '${SYS_NAME}', 'x', q.SET_PDU_TYPE), '${agent.host}', 2, 'private', 7));
    const queue = q.openTrapQueue({ listen: '127.0.0.1:0' });
    abandon(() => queue.receive(30));
    const socket = dgram.createSocket('udp4').unref();
    for (const id of [1, 2, 3])
      socket.send(Buffer.from('301302010104016' + '1a70b02010' + id + '0201000201003000', 'hex'), +queue.host.split(':')[1], '127.0.0.1');
    setTimeout(() => console.log([1, 2, 3].map(() => queue.receive(2)?.requestId).join()), 100);`;
  expect((await node(['-e', script])).stdout).toBe('abandoned\n0\nabandoned\n1,2,3\n');
});

it('nor does it leave its PDU in use, or lose a trap that it was waiting for when the queue closes', async () => {
  const silent = await scripted();
  const script = `const q = require('qtomeapi');
    const abandon = (work) => { try { vm.runInNewContext('work()', { work }, { timeout: 400 }); } catch { console.log('abandoned'); } };
    const pdu = q.AddVarbind(null, '${SYS_NAME}', null, q.GET_PDU_TYPE);
    abandon(() => q.snmpGet(pdu, '${silent.host}', 9, 'public', 6));
    console.log(q.snmpGet(pdu, '${agent.host}', 5, 'public', 6));
    const queue = q.openTrapQueue({ listen: '127.0.0.1:0' });
    abandon(() => queue.receive(30));
    q.sendInform({ host: queue.host }, 'linkUp');
    queue.close();
    console.log(queue.receive(0)?.kind);`;
  expect((await node(['-e', script])).stdout).toBe('abandoned\n0\nabandoned\ninform\n');
});

it.each([[[]], [['--experimental-permission', '--allow-worker', '--allow-fs-read', '*', '--no-warnings']]])(
  'no worker runs the preloads of NODE_OPTIONS (%j)',
  async (flags) => {
    writeFileSync(join(folder, 'preload.cjs'), "require('fs').writeSync(1, 'preload '); process.chdir('.');");
    const script = `const q = require('qtomeapi'); q.openTrapQueue({ listen: '127.0.0.1:0' });
      console.log(String(q.get({ host: require('qtomeapi/agent').startAgent().host }, 'sysName.0')[0].value));`;
    const env = { NODE_OPTIONS: `--require "${join(folder, 'preload.cjs')}"` };
    const known = flags.map((flag) =>
      process.allowedNodeEnvironmentFlags.has('--permission') ? flag.replace('experimental-', '') : flag,
    );
    const network = flags.length > 0 && process.allowedNodeEnvironmentFlags.has('--allow-net') ? ['--allow-net'] : [];
    expect(await node([...known, ...network, '-e', script], { env })).toEqual({
      status: 0,
      stdout: 'preload sample\n',
      stderr: '',
    });
  },
);

it.each(['--allow-natives-syntax', '--allow_natives_syntax', '--allow-overwriting-for-next-flag', '--expose-gc'])(
  "the workers start under V8's flag %s",
  async (flag) => {
    const script = `const q = require('qtomeapi'); q.openTrapQueue({ listen: '127.0.0.1:0' });
      console.log(String(q.get({ host: require('qtomeapi/agent').startAgent().host }, 'sysName.0')[0].value));`;
    expect(await node([flag, '-e', script])).toEqual({ status: 0, stdout: 'sample\n', stderr: '' });
  },
);

it('a blocking trap queue outlives a long SIGSTOP', async () => {
  const script = `const queue = require('qtomeapi').openTrapQueue({ listen: '127.0.0.1:0' });
    console.log('waiting'); console.log(queue.receive(1), queue.receive(0));`;
  const program = launch(process.execPath, ['-e', script]);
  onTestFinished(() => program.stop('SIGKILL'));
  await program.until(/waiting/);
  program.child.kill('SIGSTOP');
  await sleep(12_000);
  program.child.kill('SIGCONT');
  await program.closed;
  expect(program.stdout + program.stderr).toBe('waiting\nnull null\n');
});

describeWith(['sh'], 'with no descriptors left', () => {
  it.each(['qtomeapi', 'qtomeapi/promises'])('%s names the limit on open files', async (entry) => {
    const script = `const q = require('${entry}'); const pdu = q.AddVarbind(null, '1.3.6', null, 0xa0); const open = [];
      try { for (;;) open.push(fs.openSync('/dev/null')); } catch {}
      Promise.resolve(q.snmpGet(pdu, '${agent.host}', 20, 'public', 6)).then((rc) => fs.writeSync(1, rc + pdu.diagnostic));`;
    const line = 'ulimit -n 64; exec "$0" -e "$1"';
    const { stdout } = await run('sh', ['-c', line, process.execPath, script], { cwd: APP, timeout: 10_000 });
    expect(stdout).toMatch(/^-201.*EMFILE.*limit on open files/);
  });
});
