// Runs the program's preloads in the agent's worker, for an extension that cannot load without them. Node would end
// the worker at a preload that is meant for the main thread, so they are run here, where such a one can be passed over.

import { Socket } from 'node:dgram';
import Module, { createRequire } from 'node:module';
import { Server } from 'node:net';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Preload } from '../../transport/workers/flags.ts';

/** Its URL, as Node would find it from `folder`. */
function urlOf(specifier: string, folder: string): string {
  if (/^[a-z]{2,}:/i.test(specifier)) return specifier;
  return pathToFileURL(createRequire(join(folder, 'program')).resolve(specifier)).href;
}

async function runPreload({ kind, specifier }: Preload, folder: string): Promise<void> {
  // Yarn Plug'n'Play sets itself up only if its parent has the id that Node gives to the parent of preloads.
  if (kind === 'require')
    new Module('internal/preload').require(createRequire(join(folder, 'program')).resolve(specifier));
  else if (kind === 'loader') Module.register(specifier, pathToFileURL(join(folder, 'program')));
  else await import(/* webpackIgnore: true */ /* @vite-ignore */ urlOf(specifier, folder));
}

/** Makes a method do nothing, and returns what undoes that. */
function disable(owner: object, method: string): () => void {
  const original: unknown = Reflect.get(owner, method);
  Reflect.set(owner, method, function (this: unknown): unknown {
    return this;
  });
  return () => Reflect.set(owner, method, original);
}

/** Runs each preload that can run in a worker. As in Node, those of `--require` come first. */
export async function runPreloads(preloads: readonly Preload[]): Promise<void> {
  // The main thread's copy of a preload changes the folder and opens the ports, so here those calls do nothing.
  const restorers = [disable(process, 'chdir'), disable(Server.prototype, 'listen'), disable(Socket.prototype, 'bind')];
  // A relative path was meant from the folder in which the process started.
  const folders = [process.cwd(), resolve(process.env.PWD ?? '.')];
  for (const preload of preloads.toSorted((a, b) => Number(a.kind !== 'require') - Number(b.kind !== 'require'))) {
    for (const folder of new Set(folders)) {
      try {
        await runPreload(preload, folder);
        break;
      } catch {
        // If the extension needed this one, its own error will follow.
      }
    }
  }
  for (const restore of restorers) restore();
}
