const warned: Set<string> = new Set();

/** Emits a process warning, unless it has been emitted before. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) process.emitWarning(message, 'SnmpWarning');
  warned.add(message);
}

/** The same, but at once. Node emits a warning in the next tick, which a blocking call would hold up until its end. */
export function warnOnceNow(message: string): void {
  if (warned.has(message)) return;
  const warning = Object.assign(new Error(message), { name: 'SnmpWarning' });
  // Node prints it from a listener. A runtime that has none prints it in its own way.
  if (process.emit('warning', warning)) warned.add(message);
  else warnOnce(message);
}
