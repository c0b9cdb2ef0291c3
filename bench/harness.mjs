import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The process ids of the helpers. */
export const helpers = [];

/** Starts a helper that prints its ports and ends with this process. */
export async function startHelper(file, ...args) {
  const child = spawn(process.execPath, [here(file), ...args.map(String)], { stdio: ['pipe', 'pipe', 'inherit'] });
  helpers.push(child.pid);
  const [line] = await once(createInterface(child.stdout), 'line');
  for (const handle of [child, child.stdin, child.stdout]) handle.unref();
  return line.split(',').map(Number);
}

const TURN_MILLISECONDS = 15;

/**
 * Runs Node with each list of arguments, and gives what each printed. The processes take short turns, so that a change
 * in the machine's pace, which can last for seconds, affects them all alike.
 */
export async function runInTurns(argumentLists, env) {
  const running = new Set();
  const outputs = argumentLists.map(async (args) => {
    const child = spawn(process.execPath, args.map(String), { env, stdio: ['ignore', 'pipe', 'inherit'] });
    child.kill('SIGSTOP');
    running.add(child);
    const [printed, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    running.delete(child);
    return code === 0 ? printed : undefined;
  });
  while (running.size > 0) {
    for (const child of running) {
      child.kill('SIGCONT');
      await sleep(TURN_MILLISECONDS);
      child.kill('SIGSTOP');
    }
  }
  const printed = await Promise.all(outputs);
  if (printed.includes(undefined)) throw new Error(`${argumentLists[printed.indexOf(undefined)].join(' ')} failed.`);
  return printed;
}
