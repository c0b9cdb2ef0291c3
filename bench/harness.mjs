import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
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
