import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { messageOf } from '../../common/error.ts';
import { printable, quote } from '../../common/text.ts';
import { type FileKind, readUserFile } from '../../text/files.ts';
import type { RowStatuses } from '../control/error-statuses.ts';
import type { Extension } from '../microsoft/structures.ts';
import type { Uptime } from '../microsoft/uptime.ts';
import type { ServeOptions } from '../options.ts';
import { MAX_RECORDING_SIZE, readRecording, recordingExtension } from '../recordings/recording.ts';
import { extensionError } from './extension-error.ts';
import { sampleExtension } from './sample.ts';

const RECORDING: FileKind = {
  name: 'recording',
  maxBytes: MAX_RECORDING_SIZE,
  remedy: 'leave out some subtrees',
  rc: API_RC_NOT_OK,
};

/** The path that an entry of `extensions` names. */
export function pathOf(place: string | URL): string {
  return String(place).startsWith('file:') ? fileURLToPath(String(place)) : String(place);
}

/** Whether an entry of `extensions` is a path or a URL. Under Jest, a URL may come from another realm. */
export function isPlace(entry: unknown): entry is string | URL {
  return typeof entry === 'string' || typeof (entry as URL | null)?.href === 'string';
}

async function loadModule(path: string): Promise<Extension & { default?: Extension }> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ pathToFileURL(path).href);
  } catch (error) {
    // Jest runs this code where import() does not work, but it can require a CommonJS module.
    if (!/^ERR_VM_DYNAMIC_IMPORT/.test(String((error as NodeJS.ErrnoException).code))) throw error;
  }
  try {
    return nodeModule.createRequire(path)(path);
  } catch (error) {
    const [cause] = messageOf(error).trim().split('\n');
    throw new Error(
      `import() is not available here and require() failed (${cause}); import the module yourself and pass it as an object, or use startAgent.`,
    );
  }
}

async function importExtension(path: string): Promise<Extension> {
  if (!existsSync(path)) throw extensionError(path, `The extension ${quote(path)} does not exist; check its path.`);
  try {
    const module = await loadModule(resolve(path));
    return module.default?.SnmpExtensionInit ? module.default : module;
  } catch (error) {
    throw extensionError(path, `The extension ${quote(path)} cannot be loaded: ${printable(messageOf(error))}`);
  }
}

/** What the modules need of their agent. */
interface LoadContext {
  maxMessageSize: number;
  uptime: Uptime;
  /** Takes the error rows of a recording. */
  errorRows: Map<string, RowStatuses>;
  log(line: string): void;
}

/** Every module that the options ask for, each with the name that messages call it by. */
export async function loadExtensions(
  options: ServeOptions,
  { maxMessageSize, uptime, errorRows, log }: LoadContext,
): Promise<[string, Extension][]> {
  const { snmprec, sample = snmprec === undefined, extensions = [] } = options;
  const modules: [string, Extension][] = sample ? [['the sample MIB', sampleExtension(uptime)]] : [];
  if (snmprec !== undefined) {
    const rows = readRecording(readUserFile(RECORDING, snmprec), {
      path: snmprec,
      skipBadRows: options.skipBadRows,
      maxMessageSize,
      log,
    });
    for (const { oid, failure } of rows.specialRows()) if (failure) errorRows.set(oid, failure);
    modules.push([snmprec, recordingExtension(rows)]);
  }
  for (const [index, entry] of extensions.entries()) {
    if (isPlace(entry)) modules.push([pathOf(entry), await importExtension(pathOf(entry))]);
    else modules.push([`extensions[${index}]`, entry]);
  }
  return modules;
}
