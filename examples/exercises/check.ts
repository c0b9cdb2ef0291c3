// Checks one exercise: npx tsx exercises/check.ts exercises/1-get.ts
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname, join } from 'node:path';
import { inspect } from 'node:util';
import { startAgent } from 'qtomeapi/agent';
import type { Outcome } from './call.ts';
import { AN_ERROR, BROKEN, CASES, type Case, VALUES } from './cases.ts';

const MAX_SECONDS = 15;
const MAX_REQUESTS = 100;
const [checker = '', file = ''] = process.argv.slice(1);

/** Runs a case with an agent and a process of its own, and says what is wrong, if anything. */
async function faultIn(test: Case): Promise<string | undefined> {
  const agent = startAgent({ values: VALUES, keepRequests: true, ...test.agent });
  agent.fail(BROKEN, 'genErr');
  const [name, ...args] = test.call(agent.host);
  // A loop that never ends cannot handle a signal, hence SIGKILL.
  const child = fork(join(dirname(checker), 'call.ts'), [file, name, JSON.stringify(args)], {
    timeout: MAX_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  const kill = (): boolean => child.kill('SIGKILL');
  process.once('exit', kill);
  let outcome: Outcome | undefined;
  child.on('message', (message: Outcome) => {
    outcome = message;
  });
  const requests = agent.takeRequests();
  const watch = setInterval(() => requests.push(...agent.takeRequests()) > MAX_REQUESTS && kill(), 100);
  await once(child, 'close');
  process.off('exit', kill);
  clearInterval(watch);
  requests.push(...agent.takeRequests());
  agent.close();

  if (requests.length > MAX_REQUESTS) return `it had not ended after ${MAX_REQUESTS} requests. ${test.hint}`;
  if (!outcome && child.killed) return `it had not ended after ${MAX_SECONDS} seconds. ${test.hint}`;
  if (!outcome) return 'it ended the process. Return or throw instead.';
  if (outcome.unusable) throw new Error(`${file} cannot be checked. ${outcome.unusable}`);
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
