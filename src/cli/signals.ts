import { flush } from './output/stdout.ts';

/** Calls `stop` at the first Ctrl-C or termination request; a second one ends the process as usual. */
export function onInterrupt(stop: (signal: NodeJS.Signals) => void): void {
  const once = (signal: NodeJS.Signals): void => {
    process.off('SIGINT', once).off('SIGTERM', once);
    stop(signal);
  };
  process.on('SIGINT', once).on('SIGTERM', once);
}

/** Writes what is pending, and lets a signal that {@link onInterrupt} caught end the process. */
export function dieOf(signal: NodeJS.Signals): void {
  flush();
  process.kill(process.pid, signal);
}
