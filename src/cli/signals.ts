/** Calls `stop` at the first Ctrl-C or termination request; a second one ends the process as usual. */
export function onInterrupt(stop: () => void): void {
  const once = (): void => {
    process.off('SIGINT', once).off('SIGTERM', once);
    stop();
  };
  process.on('SIGINT', once).on('SIGTERM', once);
}
