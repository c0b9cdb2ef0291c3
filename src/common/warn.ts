import { remember } from './collections.ts';

const warned: Map<string, true> = new Map();

/**
 * Emits a process warning, by default only the first time. It does so at once: `process.emitWarning` waits for the next
 * tick, which a blocking call holds up and `process.exit` never reaches.
 */
export function warn(message: string, how: 'once' | 'each time' = 'once'): void {
  if (warned.has(message)) return;
  if (how === 'once') remember(warned, message, true);
  const warning = Object.assign(new Error(message), { name: 'SnmpWarning' });
  // Node prints it from a listener. A runtime that has none prints it in its own way.
  if (!process.emit('warning', warning)) process.emitWarning(warning);
}
