// The course's checker (with exercises/call.ts) passes right answers, and explains wrong ones.
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { APP, launch, linesOf, node, PACKAGE, TSX, TSX_LOADER } from './support/tools.ts';

const [GET, RATE, WALK] = ['exercises/answers/1-get.ts', 'exercises/answers/2-rate.ts', 'exercises/answers/3-walk.ts'];

/** Checks a copy of the file, after each `[before, after]` has been replaced in it. */
function check(file, edits = [], type = 'commonjs') {
  return node([TSX, 'exercises/check.ts', file], { cwd: copyWith(file, edits, type) });
}

function copyWith(file, edits, type) {
  const cwd = mkdtempSync(join(APP, 'course-'));
  cpSync(join(PACKAGE, 'examples/exercises'), join(cwd, 'exercises'), { recursive: true });
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type }));
  let source = readFileSync(join(cwd, file), 'utf8');
  for (const [before, after] of edits) {
    expect(source).toMatch(before);
    source = source.replace(before, after);
  }
  writeFileSync(join(cwd, file), source);
  return cwd;
}

it.each(['exercises/1-get.ts', 'exercises/2-rate.ts', 'exercises/3-walk.ts'])(
  '%s fails every case as it stands',
  async (file) => {
    expect(await check(file)).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^(wrong: .*Write the .*\n){3,}$/),
      stderr: '',
    });
  },
);

it.each([GET, RATE, WALK].flatMap((file) => ['commonjs', 'module'].map((type) => [file, type])))(
  '%s passes as %s',
  async (file, type) => {
    expect(await check(file, [], type)).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^(right: .*\n){3,}$/),
      stderr: '',
    });
  },
);

// Each is an answer with one mistake, and then all the lines that call it wrong.
const WRONG_ANSWERS = [
  [
    'a walk that misses endOfMibView',
    WALK,
    [[/varbind.asn_type === API_ASN_endOfMibView/, 'false']],
    [/end of the MIB in v2c; it had not ended after 100 requests.*endOfMibView/],
  ],
  [
    'a loop that sends nothing',
    RATE,
    [[/if \(seconds <= 0\)/, 'while (seconds === 0); $&']],
    [/no time between them; it had not ended after 15 seconds/],
  ],
  [
    'an exit',
    RATE,
    [[/if \(seconds <= 0\)/, 'if (seconds === 0) process.exit(); $&']],
    [/no time between them; it ended the process/],
  ],
  ['a rate with | 0', RATE, [['>>> 0', '| 0']], [/more than 2 \*\* 31 bytes; .*but got -.*signed/]],
  ['a rate by plain subtraction', RATE, [[' >>> 0', '']], [/a wrap; .*modulo/]],
  [
    'a rate that sees a restart only if the counter fell',
    RATE,
    [['seconds <= 0', 'seconds === 0 || (seconds < 0 && after.octets < before.octets)']],
    [/a restart after which the counter is higher; expected null.*ticks alone/],
  ],
  ['a rate that takes 0 for none', RATE, [['/ seconds;', '/ seconds || null;']], [/an idle link; expected 0/]],
  [
    'a get that takes empty text for a missing value',
    GET,
    [
      [/^.*pdu.error_status.*\n/gm, ''],
      ['varbindText(pdu.varbind)', "$& || 'no such name'"],
    ],
    [/an empty value; expected ''.*error_status/, /another error status; expected an error/],
  ],
  [
    'a get that takes NULL for a missing value',
    GET,
    [
      [/^.*pdu.error_status.*\n/gm, ''],
      ['varbindText(pdu.varbind)', "pdu.varbind.asn_type === 4 ? $& : 'no such name'"],
    ],
    [/another error status; expected an error.*error_status/],
  ],
  [
    'a get that takes any error status for a missing value',
    GET,
    [['=== API_SNMP_ERROR_noSuchName', '!== 0']],
    [/another error status; expected an error/],
  ],
  [
    'a get that reads only the return code',
    GET,
    [[/^.*pdu.error_status.*\n/gm, '']],
    [/a missing value; .*error_status/, /another error status/],
  ],
  [
    'a get that ignores the return code',
    GET,
    [[/if \((snmpGet.*) !== 0\).*/, '$1;']],
    [/a silent agent; .*return code/],
  ],
  [
    'a walk that takes a time-out for the end',
    WALK,
    [['if (rc === 0 && pdu', 'if (rc === -18 || pdu']],
    [/an agent that falls silent; expected an error about the agent but got \[ 'a' \]/],
  ],
  [
    'a walk that takes any error status for the end',
    WALK,
    [['=== API_SNMP_ERROR_noSuchName', '!== 0']],
    Array(2).fill(/an error status on the way.*; expected an error/),
  ],
  [
    'a walk that ignores the version',
    WALK,
    [[', { version }', '']],
    [/the end of the MIB in v2c; it asked in v1.*\{ version \}/, /on the way in v2c; it asked in v1/],
  ],
  ['a walk that is always in v2c', WALK, [['{ version }', "{ version: '2c' }"]], Array(5).fill(/it asked in v2c/)],
  ['a walk with 16 bytes of room', WALK, [[/255/g, '16']], [/the longest value.*255 bytes of room/]],
  [
    'a walk that does not reset val_len',
    WALK,
    [['varbind.val_len = 255;', '']],
    [/column 2.*Reset val_len/, /the longest value/],
  ],
  ['a walk whose prefix lacks its dot', WALK, [[/`\$\{column\}.`/, 'column']], [/column 2.*end the prefix with a dot/]],
  [
    'a walk that tests only for leaving the subtree',
    WALK,
    [
      [/^ *if \(rc .*\n/gm, ''],
      [/varbind.asn_type === API_ASN_endOfMibView/, 'false'],
    ],
    [
      /the end of the MIB in v1; it had not ended/,
      /the end of the MIB in v2c; it had not ended/,
      /falls silent; it had not ended after 15 seconds/,
      /on the way in v1; it had not ended/,
      /on the way in v2c; it had not ended/,
    ],
  ],
  [
    'a get with 1 byte of room',
    GET,
    [['null, GET_PDU_TYPE', '$&, undefined, 1']],
    [/a value; expected 'a longer one'/],
  ],
  [
    'a get that calls what is no function, by a slip',
    GET,
    [['pdu.diagnostic', 'pdu.diagnostic()']],
    [/another error status; .*TypeError/],
  ],
  ['a get that throws by a slip', GET, [['new Error', 'new Eror']], [/another error status; .*ReferenceError/]],
  [
    'a rate in whole seconds',
    RATE,
    [['= (after.ticks - before.ticks) / 100', '= Math.floor((after.ticks - before.ticks) / 100)']],
    [/two and a half seconds; expected 2000/],
  ],
  [
    'a rate that is off by one at a wrap',
    RATE,
    [
      [
        /return \(\(.*/,
        'const d = after.octets - before.octets; return Math.round((d < 0 ? d + 0xffffffff : d) / seconds);',
      ],
    ],
    [/a wrap; expected 200 but got 199/],
  ],
  [
    'a walk that takes any failure in v2c for the end',
    WALK,
    [['if (rc !== 0 ||', "if (version === '2c' && (rc || pdu.error_status)) break; $&"]],
    [/an error status on the way in v2c/],
  ],
];

it.each(WRONG_ANSWERS)('%s is wrong', { timeout: 120_000 }, async (_, file, edits, lines) => {
  const { status, stdout } = await check(file, edits);
  expect(linesOf(stdout).filter((line) => !line.startsWith('right: '))).toEqual(
    lines.map((line) => expect.stringMatching(line)),
  );
  expect(status).toBe(1);
});

it.each(
  [
    [
      WALK,
      'snmpGetnext',
      'const pdu',
      'return [...q.walk({ host, version, timeout: 1 }, column)].map((each) => varbindText(each));',
    ],
    [GET, 'snmpGet', 'const pdu', 'return varbindText(q.get({ host, timeout: 1 }, oid)[0]);'],
  ].flatMap((row) => ['commonjs', 'module'].map((type) => [type, ...row])),
)('as %s, %s fails if it leaves %s to the library', async (type, file, call, before, line) => {
  const edits = [
    [/^/, "import * as q from 'qtomeapi';"],
    [before, `${line} $&`],
  ];
  expect(await check(file, edits, type)).toEqual({
    status: 1,
    stdout: expect.stringMatching(`^wrong: .*; it asked the agent without ${call}\\..*\n(wrong: .*\n)+$`),
    stderr: '',
  });
});

it.each([
  ['lacks its function', ['export function', 'function'], /must export the function rate/],
  ['has a syntax error', ['const seconds', 'const const'], /2-rate.ts:4/],
])('a file that %s is reported once, without a hint', async (_, edit, cause) => {
  const { status, stdout, stderr } = await check(RATE, [edit]);
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(cause)]);
  expect(stderr.match(/cannot be checked/g)).toHaveLength(1);
});

it.each(['SIGTERM', 'SIGINT', 'SIGHUP'])('an endless loop does not outlive a checker that gets %s', async (signal) => {
  const loop = "require('node:fs').writeSync(1, 'looping'); while (Date.now() < END);";
  const cwd = copyWith(RATE, [['const seconds', `const END = Date.now() + 20_000; ${loop} $&`]], 'commonjs');
  const checker = launch(process.execPath, ['--import', TSX_LOADER, join(cwd, 'exercises/check.ts'), join(cwd, RATE)]);
  await checker.until(/looping/);
  // The loop holds the checker's output open for as long as it runs.
  const closed = vi.fn();
  checker.stop(signal).then(closed);
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 10_000);
});
