// Gives a worker the names that its parent thread knows. It reads the same files again, but only if it needs them.
import { isFile } from '../smi/folders.ts';
import { addRegistered, type MibNode, registeredNodes } from './definitions.ts';
import { loadedSources, loadMibs, type Sources } from './load.ts';

/** What a thread has loaded and registered. */
export interface MibState extends Sources {
  registered: MibNode[];
}

let offered: MibState | undefined;

export function mibState(): MibState {
  return { ...loadedSources(), registered: registeredNodes() };
}

/** Keeps the state of another thread for {@link inheritMibs}. */
export function offerMibs(state: MibState | undefined): void {
  offered = state;
}

/** Loads and registers what was offered, if anything was. */
export function inheritMibs(): void {
  if (!offered) return;
  const { registered, files, builtIn, path } = offered;
  offered = undefined;
  registered.forEach(addRegistered);
  loadMibs([...files.filter(isFile), ...builtIn], { path });
}
