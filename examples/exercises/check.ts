// Checks one exercise: npx tsx exercises/check.ts exercises/1-get.ts
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname, join } from 'node:path';
import { inspect } from 'node:util';
import { type AgentOptions, type AgentRequest, startAgent } from 'qtomeapi/agent';
import type { Outcome } from './call.js';

// The cases stand here because no import of a .ts file suits both Node's type stripping and a plain tsc.
interface Case {
  title: string;
  /** The name of the student's function, and its arguments. */
  call: (host: string) => [string, ...unknown[]];
  expected: unknown;
  hint: string;
  agent?: AgentOptions;
  /** The version that every request must have. */
  version?: '1' | '2c';
  /** The call with which the agent must be asked. */
  uses?: string;
}

/** As `expected`: the function must ask the agent, and then throw. */
const AN_ERROR = Symbol('an error');

const TABLE = '1.3.6.1.4.1.32473.9.1';
/** The agent answers genErr here. */
const BROKEN = `${TABLE}.22.2`;
const LONGEST = 'x'.repeat(255);
const VALUES = [
  { oid: `${TABLE}.2.1`, value: 'a' },
  { oid: `${TABLE}.2.2`, value: 'a longer one' },
  { oid: `${TABLE}.20.1`, value: 'next door' },
  { oid: `${TABLE}.21.1`, value: '' },
  { oid: `${TABLE}.21.2`, value: LONGEST },
  { oid: `${TABLE}.22.1`, value: 'readable' },
  { oid: BROKEN, value: 'unreadable' },
  { oid: `${TABLE}.30.1`, value: 'the last' },
];

type Call = Pick<Case, 'call' | 'version' | 'uses'>;
type Reading = [ticks: number, octets: number];
const get = (cell: string): Call => ({ call: (host) => ['readText', host, `${TABLE}.${cell}`], uses: 'snmpGet' });
const rate = (...readings: Reading[]): Call => ({
  call: () => ['rate', ...readings.map(([ticks, octets]) => ({ ticks, octets }))],
});
const walk = (column: number, version: '1' | '2c'): Call => ({
  call: (host) => ['readColumn', host, `${TABLE}.${column}`, version],
  version,
  uses: 'snmpGetnext',
});

const CASES: Record<string, Case[]> = {
  '1-get.ts': [
    {
      title: 'a value',
      ...get('2.2'),
      expected: 'a longer one',
      hint: 'Leave it room, and read it with varbindText before FreePdu.',
    },
    {
      title: 'a missing value',
      ...get('2.9'),
      expected: 'no such name',
      hint: 'The return code is 0 even so; read error_status.',
    },
    {
      title: 'a silent agent',
      ...get('2.1'),
      agent: { silent: true },
      expected: 'no answer',
      hint: 'Test the return code first.',
    },
    { title: 'an empty value', ...get('21.1'), expected: '', hint: 'Only error_status says that a value is missing.' },
    {
      title: 'another error status',
      ...get('22.2'),
      expected: AN_ERROR,
      hint: 'Here error_status is genErr, not noSuchName.',
    },
  ],
  '2-rate.ts': [
    {
      title: 'two and a half seconds',
      ...rate([0, 1000], [250, 6000]),
      expected: 2000,
      hint: 'A tick is a hundredth of a second.',
    },
    {
      title: 'a wrap',
      ...rate([0, 2 ** 32 - 100], [100, 100]),
      expected: 200,
      hint: 'Take the difference modulo 2 ** 32.',
    },
    { title: 'a restart', ...rate([9000, 5000], [100, 20]), expected: null, hint: 'The ticks have fallen.' },
    { title: 'no time between them', ...rate([100, 20], [100, 20]), expected: null, hint: 'Do not divide by 0.' },
    {
      title: 'more than 2 ** 31 bytes',
      ...rate([0, 0], [1000, 3e9]),
      expected: 3e8,
      hint: '| 0 gives a signed number, and >>> 0 an unsigned one.',
    },
    {
      title: 'a restart after which the counter is higher',
      ...rate([9000, 20], [100, 5000]),
      expected: null,
      hint: 'Tell a restart by the ticks alone.',
    },
    {
      title: 'an idle link',
      ...rate([0, 20], [100, 20]),
      expected: 0,
      hint: 'A counter that stands still has the rate 0.',
    },
  ],
  '3-walk.ts': [
    {
      title: 'column 2, which column 20 follows',
      ...walk(2, '1'),
      expected: ['a', 'a longer one'],
      hint: 'Reset val_len before each call, and end the prefix with a dot.',
    },
    {
      title: 'the end of the MIB in v1',
      ...walk(30, '1'),
      expected: ['the last'],
      hint: 'The error status noSuchName ends the walk, and is no failure.',
    },
    {
      title: 'the end of the MIB in v2c',
      ...walk(30, '2c'),
      expected: ['the last'],
      hint: 'The type endOfMibView ends the walk.',
    },
    {
      title: 'the shortest and the longest value',
      ...walk(21, '1'),
      expected: ['', LONGEST],
      hint: 'Give each call 255 bytes of room.',
    },
    {
      title: 'an agent that falls silent',
      ...walk(2, '1'),
      agent: { loseRequests: Array.from({ length: 200 }, (_, i) => i + 2) },
      expected: AN_ERROR,
      hint: 'A time-out is not the end of the column; test the return code.',
    },
    ...(['1', '2c'] as const).map((version) => ({
      title: `an error status on the way in v${version}`,
      ...walk(22, version),
      expected: AN_ERROR,
      hint: 'genErr is a failure, and not the end of the column.',
    })),
  ],
};

const MAX_SECONDS = 15;
const MAX_REQUESTS = 100;
const [checker = '', file = ''] = process.argv.slice(1);

/** Runs a case with an agent and a process of its own, and says what is wrong, if anything. */
async function faultIn(test: Case): Promise<string | undefined> {
  const agent = startAgent({ values: VALUES, keepRequests: true, ...test.agent });
  agent.fail(BROKEN, 'genErr');
  const [name, ...args] = test.call(agent.host);
  // A loop that never ends cannot handle a signal, hence SIGKILL.
  const child = fork(join(dirname(checker), 'call.ts'), [file, name, JSON.stringify(args), test.uses ?? ''], {
    timeout: MAX_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  const kill = (): boolean => child.kill('SIGKILL');
  process.once('exit', kill);
  let outcome: Outcome | undefined;
  child.on('message', (message: Outcome) => {
    outcome = message;
  });
  const requests: AgentRequest[] = [];
  const watch = setInterval(() => {
    requests.push(...agent.takeRequests());
    if (requests.length > MAX_REQUESTS) kill();
  }, 100);
  await once(child, 'close');
  process.off('exit', kill);
  clearInterval(watch);
  requests.push(...agent.takeRequests());
  agent.close();

  if (requests.length > MAX_REQUESTS) return `it had not ended after ${MAX_REQUESTS} requests. ${test.hint}`;
  if (!outcome && child.killed) return `it had not ended after ${MAX_SECONDS} seconds. ${test.hint}`;
  if (!outcome) return 'it ended the process. Return or throw instead.';
  if (outcome.unusable) throw new Error(`${file} cannot be checked. ${outcome.unusable}`);
  if (test.uses && requests.length > 0 && !outcome.hasUsedCall)
    return `it asked the agent without ${test.uses}. Use that call from 'qtomeapi', and not the library's get, walk or table.`;
  const expected =
    test.expected === AN_ERROR ? 'an error about the agent' : inspect(test.expected, { breakLength: Infinity });
  const threwOnPurpose = outcome.threw && requests.length > 0 && !/^(Reference|Type)Error/.test(outcome.threw);
  const isRight = test.expected === AN_ERROR ? threwOnPurpose : outcome.returned === expected;
  if (!isRight) return `expected ${expected} but got ${outcome.returned ?? `"${outcome.threw}"`}. ${test.hint}`;
  const stray = requests.find(({ version }) => test.version && version !== test.version);
  return stray && `it asked in v${stray.version}. Give snmpGetnext { version } as its sixth argument.`;
}

async function check(cases: Case[]): Promise<void> {
  for (const test of cases) {
    const fault = await faultIn(test);
    console.log(fault ? `wrong: ${test.title}; ${fault}` : `right: ${test.title}`);
    if (fault) process.exitCode = 1;
  }
}

const cases = CASES[basename(file)];
if (!cases) throw new Error(`Give the path of one of ${Object.keys(CASES).join(', ')}.`);
// Without these, a signal would skip the exit handler, and leave a loop running.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
check(cases).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
