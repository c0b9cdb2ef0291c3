// `qtome decode` takes what students paste.
import { startAgent } from 'qtomeapi/agent';
import { describe, expect, it, onTestFinished } from 'vitest';
import { int, oid, str, tlv } from '../support/ber.mjs';
import { describeWith, qtome, run } from '../support/tools.ts';

// Its text looks like hex, and its zeros make hexdump print a star.
const message = (id, value = str(`cafe babe 00 ${'\0'.repeat(70)}de ad`)) =>
  tlv('30', '020101', str('hunter22'), tlv('a2', int(id), int(0), int(0), tlv('30', tlv('30', oid('1.3.9'), value))));

async function decode(input, ...args) {
  const { status, stdout, stderr } = await qtome(['decode', ...args], { input });
  expect(stdout + stderr).not.toMatch(/hunter|68 75 6e/);
  return { status, stdout, ids: [...stdout.matchAll(/request-id: (\d+)/g)].map(([, id]) => Number(id)) };
}

describe('plain hex', () => {
  it.each([
    ['one message on each line', `${message(1)}\n\n${message(2)}\r\n`, 0, [1, 2]],
    ['messages without a break', message(1) + message(2), 0, [1, 2]],
    [
      'messages over several lines',
      [1, 2].map((id) => message(id).replace(/.{4}/g, '$& ').replace(/.{20}/g, '$&\n')).join('\n'),
      0,
      [1, 2],
    ],
    ['a cut message before a whole one', `${message(1).slice(0, 60)}\n${message(2)}`, 1, [1, 2]],
    ['a message without its first bytes', message(1).slice(4), 1, []],
    ['a message in a SEQUENCE', tlv('30', message(1)), 1, []],
    ['a message that is cut in its community', message(1).slice(0, 24), 1, []],
  ])('%s', async (_title, input, status, ids) => {
    expect(await decode(input)).toMatchObject({ status, ids });
  });

  it.each([
    [
      '06032b0601',
      0,
      /Oid 1.3.6.1 \(SNMPv2-SMI::internet\)\n0002 {2}2b +arcs 1.3, as 40 \* 1 \+ 3\n.*arc 6\n.*arc 1\n$/,
    ],
    ['0201fb', 0, /Integer -5/],
    [tlv('30', oid('1.3.9'), '0500'), 0, /Sequence.*Oid 1.3.9.*Null/s],
    [tlv('a0', int(7), int(0), int(0), '3000'), 0, /Get PDU/],
    ['06032b06', 1, /not decoded/],
    [
      Array(20)
        .fill()
        .reduce((inner) => tlv('30', inner), '0500'),
      1,
      /not decoded/,
    ],
    [message(1).slice(0, -4), 1, /message, cut short after.*name: 1.3.9.*not decoded/s],
  ])('explains the element %#', async (hex, status, shown) => {
    expect(await decode('', hex)).toMatchObject({ status, stdout: expect.stringMatching(shown) });
  });
});

describeWith(['xxd', 'hexdump', 'snmpget'], 'a dump', () => {
  const dump = async ([program, ...args]) =>
    (await run(program, args, { input: Buffer.from(message(1), 'hex') })).stdout;

  it.each([[['xxd']], [['xxd', '-g1', '-u']], [['xxd', '-p']], [['hexdump', '-C']]])('by %j', async (command) => {
    const text = await dump(command);
    expect(await decode(text)).toEqual(await decode(message(1)));
    expect((await decode(text + text)).ids).toEqual([1, 1]);
  });

  it('with a line missing, or with a star for too much, is refused', async () => {
    const lines = (await dump(['hexdump', '-C'])).split('\n');
    for (const text of [lines.toSpliced(1, 1).join('\n'), `${lines[0]}\n*\n7fffffff`])
      expect((await decode(text)).status).toBe(64);
  });

  it('by snmpget -d', async () => {
    const agent = startAgent({ community: 'hunter22' });
    onTestFinished(agent.close);
    const { stdout, stderr } = await run('snmpget', [
      '-d',
      '-v2c',
      '-t9',
      '-chunter22',
      agent.host,
      '1.3.6.1.2.1.1.5.0',
    ]);
    expect(await decode(stderr + stdout)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Get PDU.*Message 2.*"sample"/s),
    });
  });
});

it.each([
  ['SNMPv1', '00', true],
  ['SNMPv2c', '01', false],
])(
  'a request in %s whose error fields are set gets a remark only where that is forbidden',
  async (_, version, isRemarked) => {
    const { stdout } = await decode(`30200201${version}04067075626c6963a0130201010201010201013008300606022b090500`);
    expect(stdout).toContain('Get PDU');
    expect(stdout.includes('Remark:')).toBe(isRemarked);
  },
);

it('remarks on what the standards forbid, and still succeeds', async () => {
  const { status, stdout } = await decode(message(1, '02020005'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/value: Integer 5\n.*Remark: The Integer at 002b is padded/s);
});
