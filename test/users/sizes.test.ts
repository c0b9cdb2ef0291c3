// The sizes of a user's fields, and of a line of the users file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { expect, it, vi } from 'vitest';
import { device, outcome } from '../support/agents.ts';
import { open } from '../support/notifications.ts';
import { scratch } from '../support/tools.ts';

const folder = scratch();
/** Text of so many bytes, and fewer characters. */
const text = (bytes) => `é${'x'.repeat(bytes - 2)}`;
const USER = { name: 'ops', authProtocol: 'SHA', authPassword: 'auth secret' };

it.each([
  ['a name of 32 bytes', (more) => ({ name: text(32 + more) }), /name/],
  ['a name of 1 byte', (more) => ({ name: 'x'.repeat(1 - more) }), /name/],
  ['a passphrase of 8 bytes', (more) => ({ authPassword: text(8 - more) }), /passphrase/],
  ['an engine ID of 32 bytes', (more) => ({ engineId: Buffer.alloc(32 + more, 1) }), /engineId/],
])('a user may have %s, and nothing past that', async (_title, fieldsWith, message) => {
  const user = { ...USER, ...fieldsWith(0) };
  const { host } = device({ users: [user], engineId: user.engineId });
  expect(await outcome(q.get({ host, user }, 'sysName.0'))).toBe('sample');
  expect(() => q.snmpAddUser_v3({ ...USER, ...fieldsWith(1) })).toThrow(message);
});

it("an inform may have 32 bytes in its user's name and in its context's, and no more", async () => {
  const [user, context] = [text(32), text(32)];
  q.snmpAddUser_v3({ ...USER, name: user });
  const queue = open(q);
  await q.sendInform({ host: queue.host, user, context }, 'linkUp');
  expect(await queue.receive(5)).toMatchObject({ user, context });
  expect(await outcome(q.sendInform({ host: queue.host, user, context: text(33) }, 'linkUp'))).toBe(-309);
});

it('a line of the users file may have 4,096 bytes, and no more', async () => {
  const start = 'createUser filed SHA ';
  const { host } = device({ users: [{ ...USER, name: 'filed', authPassword: text(4096 - start.length) }] });
  const getWith = (bytes) => {
    const file = join(folder, String(bytes));
    writeFileSync(file, `${start}${text(bytes - start.length)}\r\n`);
    vi.stubEnv('QTOMEAPI_USERS', file);
    return q.get({ host, user: 'filed' }, 'sysName.0');
  };
  expect(await outcome(getWith(4096))).toBe('sample');
  await expect(getWith(4097)).rejects.toThrow(/line 1: The line is longer than 4096 bytes/);
});
