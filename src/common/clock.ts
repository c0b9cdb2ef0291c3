/** Milliseconds on this thread's monotonic clock. Fake timers replace `performance.now`, but leave this one alone. */
export function now(): number {
  return process.uptime() * 1000;
}
