// However a program ends, our threads change neither its exit status nor its streams.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';
import { APP, describeWith, node, run, scratch } from '../support/tools.ts';

const folder = scratch();
const lateAgent = () => scripted(({ response, send }) => send(response(['020101']), 400));

/** A program that makes one call, which times out, and then runs `ending`. */
const program = (entry, host, ending) => `(async () => {
  try { await require('${entry}').get({ host: '${host}', timeout: 0.3 }, 'sysName.0'); } catch ({ rc }) { fs.writeSync(1, String(rc)); }
  setTimeout(() => { ${ending} }, 900);
})()`;

describe.each(['qtomeapi', 'qtomeapi/promises'])('after an answer that came too late for %s', (entry) => {
  it.each([
    ['runs out of work', '', 0],
    ['sets its exit code', 'process.exitCode = 3', 3],
    ['calls process.exit', 'process.exit(4)', 4],
    ['throws', "throw new Error('its own')", 1],
    ['is told to end', "process.kill(process.pid, 'SIGTERM')", 'SIGTERM'],
  ])('a program that %s has its own exit status', async (_title, ending, status) => {
    const { host } = await lateAgent();
    expect(await node(['-e', program(entry, host, ending)])).toMatchObject({ status, stdout: '-18' });
  });

  it.each([
    ['runs out of work', ''],
    ['is terminated', "require('worker_threads').parentPort.postMessage(0); setInterval(() => {}, 1000)"],
  ])('a worker thread that %s leaves the process unharmed', async (_title, ending) => {
    const { host } = await lateAgent();
    const source = JSON.stringify(`const fs = require('fs'); ${program(entry, host, ending)}`);
    const script = `const worker = new worker_threads.Worker(${source}, { eval: true }).on('message', () => worker.terminate())`;
    expect(await node(['-e', script])).toEqual({ status: 0, stdout: '-18', stderr: '' });
  });

  it('a call in an exit handler still works', async () => {
    const { host } = await lateAgent();
    const last = `process.on('exit', () => console.log('', require('qtomeapi').get({ host: '${host}' }, 'sysName.0')[0].value))`;
    expect(await node(['-e', program(entry, host, last)])).toEqual({ status: 0, stdout: '-18 1\n', stderr: '' });
  });
});

describe('a program that terminates a worker of its own, which is making promise calls,', () => {
  // It computes in a microtask while other answers arrive, and is terminated there.
  const busy = 'parentPort.postMessage(0); for (;;);';
  it.each([
    ['after an answer', `await get('1.3.9.0'); get('1.3.9.0'); ${busy}`],
    ['among many', `for (let i = 0; i < 20; i++) get('1.3.9.0').then(() => { ${busy} })`],
    ['after a time-out', `await get('1.3.9.1').catch(() => {}); get('1.3.9.0'); ${busy}`],
    [
      'after an abort',
      `await q.get({ host }, '1.3.9.1', { signal: AbortSignal.timeout(100) }).catch(() => {}); get('1.3.9.0'); ${busy}`,
    ],
    [
      'after a failed lookup',
      `await get('1.3.9.0'); require('dns').lookup = (name, options, done) => setImmediate(done, new Error());
      await q.get({ host: 'a.test' }, '1.3.9.0').catch(() => {}); get('1.3.9.0'); ${busy}`,
    ],
  ])('survives that %s', async (_title, body) => {
    const { host } = await scripted(
      ({ answer, request, oid }) => request.names[0] === oid('1.3.9.0') && answer(['020101']),
    );
    const source = `const q = require('qtomeapi/promises'), { parentPort } = require('worker_threads');
      const host = '${host}', get = (oid) => q.get({ host, timeout: oid === '1.3.9.0' ? 20 : 0.3 }, oid);
      (async () => { ${body} })();`;
    const script = `const worker = new worker_threads.Worker(${JSON.stringify(source)}, { eval: true });
      worker.once('message', () => setTimeout(() => worker.terminate().then(() => console.log('alive')), 300));`;
    expect(await node(['-e', script])).toEqual({ status: 0, stdout: 'alive\n', stderr: '' });
  });
});

it('in a worker, a nextTick that never runs holds up neither an answer nor a time-out', async () => {
  const { host } = await scripted(({ answer, count }) => count === 2 && answer(['020107']));
  const source = `process.nextTick = () => {};
    const get = () => require('qtomeapi/promises').get({ host: '${host}', timeout: 1 }, '1.3.9.0');
    get().then(([{ value }]) => get().catch(({ rc }) => require('fs').writeSync(1, value + ' ' + rc)));`;
  const script = `new worker_threads.Worker(${JSON.stringify(source)}, { eval: true })`;
  expect(await node(['-e', script], { timeout: 20_000 })).toMatchObject({ status: 0, stdout: '7 -18' });
});

it.each([
  ['its trace function takes all its time', '{ trace() { for (const end = Date.now() + 290; Date.now() < end;); } }'],
  ['its name resolves too late', "{ host: 'a.test' }"],
])('a first call, a set that is not sent because %s, is settled before the program ends', async (_title, more) => {
  const { host } = await scripted();
  const script = `dns.lookup = () => {};
    require('qtomeapi/promises').set({ host: '${host}', timeout: 0.3, ...${more} }, { oid: '1.3.9.0', value: 1 })
      .catch(({ rc }) => console.log(rc));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: '-18\n', stderr: '' });
});

it('a program may end while an extension is busy with a trap, and a request waits for the agent', async () => {
  const path = join(folder, 'busy.cjs');
  writeFileSync(
    path,
    `const { CreateEvent, SetEvent } = require(require.resolve('qtomeapi/agent', { paths: [process.cwd()] }));
    const event = CreateEvent();
    exports.SnmpExtensionInit = (time, cell, region) => {
      cell.value = event;
      return Object.assign(region, { idLength: 3, ids: [1, 3, 9] });
    };
    exports.SnmpExtensionQuery = () => SetEvent(event);
    exports.SnmpExtensionTrap = () => { for (;;); };`,
  );
  const script = `const { host } = require('qtomeapi/agent').startAgent({ extensions: [process.argv[1]] });
    const get = () => { try { require('qtomeapi').get({ host, timeout: 0.5 }, '1.3.9.0'); } catch {} };
    get(); get();`;
  expect(await node(['-e', script, path])).toMatchObject({ status: 0, stderr: '' });
});

describeWith(['bash', 'head'], 'a program whose reader leaves early', () => {
  it.each([
    ['no call', ''],
    ['a blocking call', "q.snmpGet(q.AddVarbind(null, '1.3.6', null, 0xa0), '127.0.0.1', 0, 'public', 6)"],
    ['a trap queue', "q.openTrapQueue({ listen: '127.0.0.1:0' })"],
    ['an agent', "require('qtomeapi/agent').startAgent()"],
  ])('ends quietly after %s', async (_title, call) => {
    const script = `const q = require('qtomeapi'); ${call};
      for (let i = 0; i < 100_000; i++) console.log('line');`;
    const line = 'set -o pipefail; "$0" -e "$1" | head -1';
    expect(await run('bash', ['-c', line, process.execPath, script], { cwd: APP })).toEqual({
      status: 0,
      stdout: 'line\n',
      stderr: '',
    });
  });
});

describe("an extension's output", () => {
  const output = (statements, rest = '') => {
    const path = join(folder, 'talks.cjs');
    const init = 'return Object.assign(region, { idLength: 3, ids: [1, 3, 9] })';
    writeFileSync(
      path,
      `exports.SnmpExtensionInit = (time, cell, region) => { ${statements}; ${init} }; exports.SnmpExtensionQuery = () => true;`,
    );
    return node([
      '-e',
      `process.stdout; require('qtomeapi/agent').startAgent({ extensions: [process.argv[1]] }); ${rest}`,
      path,
    ]);
  };

  it('comes even if the program exits at once', async () => {
    const statements = "console.log('café'); console.error('err'); process.stdout.write(Buffer.from('bytes'))";
    expect(await output(statements, 'process.exit()')).toEqual({ status: 0, stdout: 'café\nbytes', stderr: 'err\n' });
  });

  it('comes whole through a pipe that fills up', async () => {
    const { stdout } = await output("console.log('x'.repeat(1e6))", 'setTimeout(() => {}, 1500)');
    expect(stdout.length).toBe(1e6 + 1);
  });
});

it('a worker that has written a warning does not keep the process alive', async () => {
  const script = `const { Worker } = worker_threads;
    worker_threads.Worker = class extends Worker {
      constructor(source, options) { super('console.log("out"); console.error("warning");' + source, options); }
    };
    require('qtomeapi').openTrapQueue({ listen: '127.0.0.1:0' });
    setTimeout(() => {}, 300);`;
  expect(await node(['-e', script], { timeout: 20_000 })).toEqual({ status: 0, stdout: '', stderr: '' });
});
