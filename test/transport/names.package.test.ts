// Many hosts, and names that go through libuv's real thread pool.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { compile } from '../support/cc.ts';
import { describeWith, linesOf, node, QTOME, qtome, ROOT, run, scratch } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
const folder = scratch();
const askHosts = (hosts, env) =>
  qtome(['get', '-t1', '-Oqv', '--hosts', '-', 'sysName.0'], { input: hosts.join('\n'), env });

it('--hosts reads all of 30,000 live hosts with a time-out of one second', { timeout: 120_000 }, async () => {
  const { stdout, stderr } = await askHosts(Array(30_000).fill(agent.host));
  expect({ read: linesOf(stdout).length, errors: stderr.slice(0, 300) }).toEqual({ read: 30_000, errors: '' });
});

it('200 names are all read through a replacement for dns.lookup that takes 100 ms and no thread', async () => {
  const script = `dns.lookup = (name, options, done) => setTimeout(done, 100, null, [{ address: '127.0.0.1', family: 4 }]);
    const get = (_, i) => require('qtomeapi/promises').get({ host: 'h' + i + '.test:${agent.port}' }, 'sysName.0');
    Promise.all(Array.from({ length: 200 }, get)).then((all) => console.log(all.length));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: '200\n', stderr: '' });
});

it('a wrapper of dns.lookup that answers some names at once leaves the threads free for the others', async () => {
  const script = `const { lookup } = dns;
    dns.lookup = (name, options, done) =>
      name.startsWith('2') ? done(null, [{ address: '127.0.0.1', family: 4 }]) : lookup('localhost', options, done);
    const get = (_, i) => require('qtomeapi/promises').get({ host: (i % 3) + 'h' + i + '.test:${agent.port}' }, 'sysName.0');
    Promise.all(Array.from({ length: 30 }, get)).then((all) => console.log(all.length));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: '30\n', stderr: '' });
});

it('a replacement for dns.lookup that throws fails its call, and not the process', async () => {
  const script = `dns.lookup = () => { throw new Error('broken'); };
    require('qtomeapi/promises').get({ host: 'h.test:${agent.port}' }, 'sysName.0').catch(({ rc }) => console.log(rc));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: '-110\n', stderr: '' });
});

it('of 160 lookups, only ten list the resources of the process, which may be very many', async () => {
  const script = `const { lookup } = dns, list = process.getActiveResourcesInfo;
    let listings = 0;
    dns.lookup = (name, options, done) => lookup('localhost', options, done);
    process.getActiveResourcesInfo = () => (listings++, list());
    const get = (_, i) => require('qtomeapi/promises').get({ host: 'h' + i + '.test:${agent.port}' }, 'sysName.0');
    Promise.all(Array.from({ length: 160 }, get)).then(() => console.log(listings / 2));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: '10\n', stderr: '' });
});

describeWith(['cc'], 'with a slow resolver', () => {
  const env = { LD_PRELOAD: join(folder, 'resolver.so'), QTOMEAPI_PORT: String(agent.port) };
  const names = (count) => Array.from({ length: count }, (_, i) => `host${i}.test`);
  beforeAll(() =>
    run('cc', ['-shared', '-fPIC', join(ROOT, 'test/support/getaddrinfo.c'), '-ldl', '-o', env.LD_PRELOAD]),
  );

  it.each([
    [300, {}],
    [60, { UV_THREADPOOL_SIZE: '4' }],
  ])('--hosts reads all of %i names with %j', async (count, pool) => {
    const { stdout, stderr } = await askHosts(names(count), { ...env, ...pool });
    expect({ read: linesOf(stdout).length, stderr }).toEqual({ read: count, stderr: '' });
  });

  const inShell = (line, input) =>
    run('sh', ['-c', line, process.execPath, QTOME, join(folder, 'hosts')], { env, input });

  it.each([1, 150])('--hosts reads %i names under ulimit -v', async (count) => {
    const { stdout, stderr } = await inShell(
      'ulimit -v 2000000; "$0" "$1" get --hosts - sysName.0',
      names(count).join('\n'),
    );
    expect({ read: linesOf(stdout).length, stderr }).toEqual({ read: count, stderr: '' });
  });

  it('under a wide ulimit -v, names that hang still cost only their own lines', async () => {
    const input = ['hang1.test', 'hang2.test', 'hang3.test', 'good.test'].join('\n');
    const { stdout } = await inShell('ulimit -v 16000000; "$0" "$1" get -t2 --hosts - sysName.0', input);
    expect(linesOf(stdout)).toEqual([expect.stringMatching(/^good.test/)]);
  });

  it('--hosts starts only the threads that its names need', async () => {
    writeFileSync(join(folder, 'size.cjs'), "process.on('exit', () => console.log(process.env.UV_THREADPOOL_SIZE))");
    const input = [...names(3), agent.host].join('\n');
    const { stdout } = await node(['-r', join(folder, 'size.cjs'), QTOME, 'get', '--hosts', '-', 'sysName.0'], {
      env,
      input,
    });
    expect(linesOf(stdout).at(-1)).toBe('6');
  });

  it('--hosts has its threads under a deadline, when the standard input is a file', async () => {
    writeFileSync(join(folder, 'hosts'), names(200).join('\n'));
    const { stdout, stderr } = await inShell('"$0" "$1" get -t2 --deadline 20 --hosts - sysName.0 <"$2"');
    expect({ read: linesOf(stdout).length, stderr }).toEqual({ read: 200, stderr: '' });
  });

  it('in --hosts, names that hang cost only their own lines', async () => {
    const { stdout, stderr } = await askHosts(['hang1.test', 'hang2.test', 'hang3.test', ...names(20)], env);
    expect({ read: linesOf(stdout).length, failed: linesOf(stderr).length }).toEqual({ read: 20, failed: 3 });
  });

  it("--hosts keeps the user's pool size, and says when that is the cause", async () => {
    const { stderr } = await askHosts(['hang1.test', 'hang2.test', 'a.test'], { ...env, UV_THREADPOOL_SIZE: '4' });
    expect(linesOf(stderr).at(-1)).toMatch(/^a.test .*UV_THREADPOOL_SIZE/);
  });

  it.each(['qtomeapi', 'qtomeapi/promises'])('%s names the pool, and leaves its size alone', async (entry) => {
    const script = `(async () => {
      for (const host of ['hang1.test', 'hang2.test', 'a.test'])
        try { await require('${entry}').get({ host, timeout: 0.5 }, 'sysName.0'); } catch ({ message }) { console.log(message); }
      console.log(process.env.UV_THREADPOOL_SIZE);
    })()`;
    expect(linesOf((await node(['-e', script], { env })).stdout)).toEqual([
      expect.stringMatching(/check the resolver/),
      expect.stringMatching(/check the resolver/),
      expect.stringMatching(/a larger UV_THREADPOOL_SIZE/),
      'undefined',
    ]);
  });

  it.each(['qtomeapi', 'qtomeapi/promises'])('%s does not wait again for a lookup that has hung', async (entry) => {
    const script = `const code = async () => { try { await require('${entry}').get({ host: 'once.test', timeout: 1 }, 'sysName.0'); return 0; } catch ({ rc }) { return rc; } };
      (async () => console.log(await code(), await code()))()`;
    expect((await node(['-e', script], { env })).stdout).toBe('-18 0\n');
  });

  it('lookups that nobody waits for are dropped, behind a wrapper of dns.lookup too', async () => {
    const script = `const real = dns.lookup; let lookups = 0;
      dns.lookup = (name, ...rest) => { lookups += name.endsWith('.test'); real(name, ...rest); };
      const get = (_, i) => require('qtomeapi/promises').get({ host: 'hang' + i + '.test', timeout: 0.2 }, 'sysName.0');
      Promise.allSettled(Array.from({ length: 4 }, get)).then(() => console.log(lookups));`;
    expect((await node(['-e', script], { env })).stdout).toBe('2\n');
  });

  it('in a C program, two names that hang do not fail the next', async () => {
    const source = join(folder, 'names.c');
    writeFileSync(
      source,
      `#include <stdio.h>
      #include <qtomeapi.h>
      int main(int argc, char **argv) {
        for (int i = 1; i < argc; i++) {
          char value[64];
          varBind varbind = { .oid = "1.3.6.1.2.1.1.5.0", .val_len = sizeof value, .val.str_val = value };
          snmppdu pdu = { .pdu_type = GET_PDU_TYPE, .varbind = &varbind };
          printf("%d ", snmpGet(&pdu, argv[i], 1, "public", 6));
        }
      }`,
    );
    await compile('cc', source, join(folder, 'names'));
    expect((await run(join(folder, 'names'), ['hang1.test', 'hang2.test', 'a.test'], { env })).stdout).toBe(
      '-18 -18 0 ',
    );
  });
});
