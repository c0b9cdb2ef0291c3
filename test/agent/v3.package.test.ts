// `qtome agent --users` under Net-SNMP's tools, and beside snmpd for messages that no tool would send.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { openScopedPdu } from '../../src/engine/usm/processor.ts';
import { decodeMessage } from '../../src/protocol/message.ts';
import { makePdu } from '../../src/protocol/pdu.ts';
import { levelOf, seal } from '../../src/protocol/usm.ts';
import { localiseKeys } from '../../src/protocol/usm-keys.ts';
import { makeUser } from '../../src/users/user.ts';
import { useSnmpd } from '../support/snmpd.ts';
import { describeWith, launch, linesOf, QTOME, qtome, run, scratch, sleep, udpSocket } from '../support/tools.ts';

const PROTOCOLS = [
  ['MD5', 'DES'],
  ['SHA', 'AES'],
  ['SHA-224', 'AES-192'],
  ['SHA-256', 'AES-256'],
  ['SHA-384', 'AES-192-C'],
  ['SHA-512', 'AES-256-C'],
  ['MD5', 'AES-256'],
  ['SHA', 'AES-256-C'],
];
const USERS = [
  ...PROTOCOLS.map(([auth, priv]) => `createUser ${auth}${priv} ${auth} auth-secret ${priv} priv-secret`),
  'createUser signed SHA auth-secret',
].join('\n');
const NONE = Buffer.alloc(0);
const SYS_NAME = '1.3.6.1.2.1.1.5.0';

/** A datagram from the user SHAAES, as `change` alters it. */
function request(
  engine,
  { type = 0xa0, level = 3, reportable = true, context = '', name = 'SHAAES', secrets, edit, ...header },
) {
  const user = makeUser({
    name: 'any',
    authProtocol: 'SHA',
    authPassword: 'auth-secret',
    privProtocol: 'AES',
    privPassword: 'priv-secret',
    ...secrets,
  });
  const { auth, priv } = localiseKeys(user.masterKeys(), engine.engineId);
  const keys = { auth: level > 0 ? auth : undefined, priv: level > 1 ? priv : undefined };
  const pdu = { ...makePdu(type, [{ oid: SYS_NAME, type: 5, value: null }]), requestId: 77 };
  const flags = levelOf(keys) | (reportable ? 4 : 0);
  const scoped = { contextEngineId: engine.engineId, contextName: Buffer.from(context), pdu };
  const bytes = seal({ ...engine, msgId: 5, flags, userName: Buffer.from(name), ...header }, scoped, keys);
  return { bytes: edit?.(bytes) ?? bytes, keys };
}

async function exchange(port, bytes) {
  const socket = await udpSocket();
  socket.send(bytes, port, '127.0.0.1');
  const [datagram] = await Promise.race([once(socket, 'message'), sleep(1500).then(() => [])]);
  socket.close();
  return datagram && decodeMessage(datagram);
}

async function reaction(port, change) {
  const { engineId, boots, time } = await exchange(
    port,
    request({ engineId: NONE, boots: 0, time: 0 }, { level: 0, name: '' }).bytes,
  );
  const { bytes, keys } = request({ engineId, boots, time }, change);
  const message = await exchange(port, bytes);
  if (!message) return 'silence';
  const { type, requestId, errorStatus, varbinds } = openScopedPdu(message, keys).pdu;
  const what = type === 0xa8 ? `report ${varbinds[0].oid.at(-3)}` : `status ${errorStatus}`;
  return {
    what,
    requestId,
    flags: message.flags,
    user: String(message.userName),
    isOwnEngine: message.engineId.equals(engineId),
  };
}

const replaced = (from, to) => (bytes) => Buffer.from(bytes.toString('hex').replace(from, to), 'hex');

describeWith(['snmpd', 'snmpget'], 'the v3 agent', () => {
  const snmpd = useSnmpd(() => `${USERS}\nrwuser SHAAES priv\nrouser signed auth`);
  const usersFile = join(scratch(), 'users.conf');
  let agent;
  let port;
  beforeAll(async () => {
    writeFileSync(usersFile, USERS);
    agent = launch(process.execPath, [QTOME, 'agent', '--listen', '127.0.0.1:0', '--users', usersFile]);
    port = Number((await agent.until(/Listening on .*:(\d+)/))[1]);
  });
  afterAll(() => agent.stop());

  it.each(PROTOCOLS)('serves snmpset, snmpget and snmpbulkwalk with %s and %s', async (auth, priv) => {
    const user = [
      '-v3',
      '-u',
      auth + priv,
      '-l',
      'authPriv',
      '-a',
      auth,
      '-A',
      'auth-secret',
      '-x',
      priv,
      '-X',
      'priv-secret',
    ];
    const tool = async (name, ...args) => (await run(name, [...user, '-Oqv', `127.0.0.1:${port}`, ...args])).stdout;
    await tool('snmpset', SYS_NAME, 's', auth + priv);
    expect(await tool('snmpget', SYS_NAME)).toBe(`"${auth}${priv}"\n`);
    expect(linesOf(await tool('snmpbulkwalk', '1.3.6.1.2.1.2.2.1.2'))).toEqual(['"lo"', '"eth0"', '"eth1"']);
  });

  it("keeps a reply within the manager's msgMaxSize", async () => {
    const { stderr } = await run('snmpbulkget', [
      '-v3',
      '-u',
      'signed',
      '-l',
      'auth',
      '-a',
      'SHA',
      '-A',
      'auth-secret',
      '-d',
      '-Cr60',
      '--sendMessageMaxSize=500',
      `127.0.0.1:${port}`,
      '1.3',
    ]);
    const size = Number([...stderr.matchAll(/Received (\d+) byte/g)].at(-1)[1]);
    expect(size).toBeGreaterThan(400);
    expect(size).toBeLessThanOrEqual(500);
  });

  it.concurrent.each([
    ['a good get', {}, 'status 0'],
    ['a discovery', { engineId: NONE, level: 0, name: '' }, 'report 4'],
    ['a discovery by getnext', { type: 0xa1, engineId: NONE, level: 0, name: '' }, 'report 4'],
    ['a discovery without the reportableFlag', { engineId: NONE, level: 0, name: '', reportable: false }, 'report 4'],
    ['another engine ID', { engineId: Buffer.from('another') }, 'report 4'],
    ['another engine ID and an unknown user', { engineId: Buffer.from('another'), name: 'x', level: 0 }, 'report 4'],
    ['no user', { level: 0, name: '' }, 'report 3'],
    ['a set from an unknown user', { type: 0xa3, level: 0, name: 'x' }, 'report 3'],
    ['an encrypted get from an unknown user', { name: 'x' }, 'report 3'],
    ['the same without the reportableFlag', { name: 'x', reportable: false }, 'silence'],
    ['a Response from an unknown user', { type: 0xa2, level: 0, name: 'x' }, 'silence'],
    ['a Report from an unknown user', { type: 0xa8, level: 0, name: 'x' }, 'silence'],
    ['a level that is too high', { name: 'signed' }, 'report 1'],
    ['a level that is too low', { level: 1 }, 'status 16'],
    ['no protection at all', { level: 0 }, 'status 16'],
    ['a wrong digest', { secrets: { authPassword: 'wrong-secret' } }, 'report 5'],
    ['a wrong digest at a level that is too low', { level: 1, secrets: { authPassword: 'wrong-secret' } }, 'report 5'],
    ['a clock of zeros', { boots: 0, time: 0 }, 'report 2'],
    ['a getbulk from the future', { type: 0xa5, level: 1, name: 'signed', time: 9999 }, 'report 2'],
    ['a wrong privacy key', { secrets: { privPassword: 'wrong-secret' } }, 'silence'],
    ['a wrong privacy key and a wrong time', { time: 9999, secrets: { privPassword: 'wrong-secret' } }, 'report 2'],
    ['an unknown context', { context: 'other' }, 'silence'],
    ['a user name of 33 bytes', { level: 0, name: 'x'.repeat(33) }, 'silence'],
    ['a negative msgID', { level: 0, msgId: -1 }, 'silence'],
    ['a msgMaxSize below 484', { level: 0, edit: replaced('020300ffe3', '0203000100') }, 'silence'],
    ['privacy without authentication', { level: 0, edit: replaced('040104020103', '040106020103') }, 'silence'],
    ['another security model', { level: 0, edit: replaced('040104020103', '040104020163') }, 'silence'],
  ])('reacts to %s as snmpd does', async (_title, change, expected) => {
    const [ours, theirs] = await Promise.all([reaction(port, change), reaction(snmpd.port, change)]);
    expect(ours).toEqual(theirs);
    expect(ours.what ?? ours).toBe(expected);
  });
});

it('a later users file replaces a passphrase, although the earlier one names the engine', async () => {
  const files = ['-e 0x8000000005aa ops SHA old-secret', 'ops SHA new-secret'].flatMap((line, i) => {
    const path = join(scratch(), `users${i}`);
    writeFileSync(path, `createUser ${line}`);
    return ['--users', path];
  });
  const agent = launch(process.execPath, [QTOME, 'agent', '--listen', '127.0.0.1:0', '-e8000000005aa', ...files]);
  onTestFinished(() => agent.stop());
  const [, host] = await agent.until(/Listening on (127.0.0.1:\d+)/);
  const statusWith = async (secret) => (await qtome(['get', '-uops', '-aSHA', '-A', secret, host, 'sysName.0'])).status;
  expect([await statusWith('old-secret'), await statusWith('new-secret')]).toEqual([1, 0]);
});
