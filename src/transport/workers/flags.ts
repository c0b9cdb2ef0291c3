// A worker would inherit the program's flags and NODE_OPTIONS, and so run its preloads a second time. It gets only the
// flags that say how modules are loaded, those of the permission model, and those that silence warnings.
import type { WorkerOptions } from 'node:worker_threads';

const PERMISSION: RegExp = /^--(experimental-)?permission$/;
const PASSED_ON: readonly RegExp[] = [
  PERMISSION,
  /^(-C$|--(no-warnings|no-deprecation|disable-warning|conditions|preserve-symlinks|enable-source-maps)(=|$))/,
  /^--(no-)?(experimental-)?(strip-types|transform-types|require-module|detect-module|wasm-modules|sqlite)(=|$)/,
];
const TAKES_VALUE: RegExp = /^(-C|--(allow-fs-(read|write)|conditions|disable-warning))$/;
const PRELOAD: RegExp = /^(?:-r|--(require|import|(?:experimental-)?loader))(?:=(.*))?$/s;

/** A module that Node ran before the program. */
export interface Preload {
  kind: 'require' | 'import' | 'loader';
  specifier: string;
}

/** The words of NODE_OPTIONS, in which double quotes hold a blank. */
function wordsOf(text: string): string[] {
  const unquote = (word: string): string =>
    word.replace(/"((?:\\.|[^"\\])*)"/gs, (_all, inside: string) => inside.replace(/\\(.)/gs, '$1'));
  return (text.match(/(?:"(?:\\.|[^"\\])*"|[^ "])+/gs) ?? []).map(unquote);
}

/** The flags that the process was started with. Node takes an underscore in a flag's name for a hyphen. */
function processFlags(): string[] {
  const words = [...wordsOf(process.env.NODE_OPTIONS ?? ''), ...process.execArgv];
  return words.map((word) => word.replace(/^--[^=]*/, (name) => name.replaceAll('_', '-')));
}

/** Node's own `--allow-` flags are those of its permission model. A worker refuses V8's, such as `--allow-natives-syntax`. */
function isPassedOn(word: string): boolean {
  if (word.startsWith('--allow-')) return process.allowedNodeEnvironmentFlags.has(word);
  return PASSED_ON.some((flag) => flag.test(word));
}

/** The flags and the environment for a worker. Both are inherited if the permission model was set in another way. */
export function workerFlags(): Pick<WorkerOptions, 'execArgv' | 'env'> {
  const { NODE_OPTIONS: _, ...env } = process.env;
  const execArgv = processFlags().filter((word, i, words) => isPassedOn(word) || TAKES_VALUE.test(words[i - 1] ?? ''));
  return process.permission === undefined || execArgv.some((word) => PERMISSION.test(word)) ? { execArgv, env } : {};
}

export function processPreloads(): Preload[] {
  return processFlags().flatMap((word, i, words) => {
    const [match, flag = 'require', specifier = words[i + 1]] = PRELOAD.exec(word) ?? [];
    return match && specifier ? { kind: flag.replace('experimental-', '') as Preload['kind'], specifier } : [];
  });
}
