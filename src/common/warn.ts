const warned: Set<string> = new Set();

/** Emits a process warning, unless it has been emitted before. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) process.emitWarning(message, 'SnmpWarning');
  warned.add(message);
}
