// Outside programs, outside data and scratch space.
import { execFile, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { afterAll, describe } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
/** A user's project with the packed package installed. Only the project `package` has one; it is where programs run. */
export const APP = process.env.TEST_APP;
export const PACKAGE = join(APP ?? '/nonexistent', 'node_modules/qtomeapi');

export const OUTSIDE_DATA = process.env.TEST_DATA ?? resolve(ROOT, '../shared/data');

export const which = (program) =>
  [...process.env.PATH.split(delimiter), '/usr/sbin'].map((folder) => join(folder, program)).find(existsSync);

/** A `describe` that is skipped, saying why, without these programs ('data' is the outside data, and 'platforms' what
 * `.ci/platforms` installs). With TEST_NO_SKIP only the data may be missing, since nobody can install it. */
export function describeWith(needs, title, body) {
  const folders = { data: OUTSIDE_DATA, platforms: process.env.TEST_PLATFORMS ?? '' };
  const missing = needs.filter((need) => (need in folders ? !existsSync(folders[need]) : !which(need)));
  if (missing.length === 0) return describe(title, body);
  const why = `${title}: needs ${missing.join(', ').replace('data', 'the outside test data')}`;
  if (process.env.TEST_NO_SKIP && missing.some((need) => need !== 'data')) throw new Error(why);
  process.stderr.write(`SKIPPED ${why}\n`);
  return describe.skip(why, body);
}

/** A folder that is removed after the tests of the calling file or suite. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'qtomeapi-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A new folder with these files. */
export function folderWith(parent, files) {
  const folder = mkdtempSync(join(parent, 'project-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Runs a program to its end. Net-SNMP's tools are told to load no MIB and no settings. */
export function run(program, args = [], { env = {}, input = '', ...options } = {}) {
  return new Promise((done) => {
    const settings = {
      timeout: 170_000,
      maxBuffer: 1 << 28,
      ...options,
      env: { ...process.env, MIBS: '', SNMPCONFPATH: '/nonexistent', ...env },
    };
    const child = execFile(program, args, settings, (error, stdout, stderr) =>
      done({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

export const node = (args, options = {}) => run(process.execPath, args, { cwd: APP, ...options });

/** Starts a program and gathers its output. `until` waits for a pattern in it. */
export function launch(program, args, env = {}) {
  const child = spawn(program, args, { cwd: APP ?? ROOT, env: { ...process.env, MIBS: '', ...env } });
  const closed = once(child, 'close');
  const self = {
    child,
    closed,
    stdout: '',
    stderr: '',
    async until(pattern) {
      for (let waited = 0; waited < 60_000; waited += 20) {
        const match = pattern.exec(self.stdout + self.stderr);
        if (match) return match;
        if (child.exitCode !== null && waited > 200) break;
        await sleep(20);
      }
      throw new Error(`${program} never printed ${pattern}:\n${self.stdout}${self.stderr}`);
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await closed)[0];
    },
  };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      self[name] += chunk;
    });
  }
  return self;
}

export const sleep = (ms) => new Promise((done) => setTimeout(done, ms));

export async function udpSocket(onMessage = (_bytes, _from) => {}, address = '127.0.0.1') {
  const socket = createSocket(address.includes(':') ? 'udp6' : 'udp4', onMessage);
  await new Promise((done) => socket.bind(0, address, done));
  return socket;
}

/** It lies below the ports that the system hands out, so no other test's socket takes it before its server binds it. */
export async function freePort() {
  for (let tries = 0; tries < 100; tries++) {
    const port = randomInt(10_000, 32_768);
    const socket = createSocket('udp4').bind(port, '127.0.0.1');
    const isFree = await once(socket, 'listening').then(
      () => true,
      () => false,
    );
    await new Promise((done) => socket.close(done));
    if (isFree) return port;
  }
  throw new Error('No port is free.');
}

/** The error that `work` throws or rejects with. */
export async function failure(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

export const QTOME = join(PACKAGE, 'dist/cli.cjs');
export const qtome = (args, options = {}) => node([QTOME, ...args], options);
/** Checks files in strict TypeScript against the installed package. */
export function typeCheck(files) {
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022'];
  return run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, ...files], { cwd: APP });
}
export const TSX = join(ROOT, 'node_modules/.bin/tsx');
/** For `node --import`, which runs TypeScript without a second process between a signal and the program. */
export const TSX_LOADER = join(ROOT, 'node_modules/tsx/dist/loader.mjs');
export const linesOf = (text) => text.trimEnd().split('\n');
