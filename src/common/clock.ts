/** Milliseconds on a monotonic clock that reads the same in every thread of the process. */
export function now(): number {
  return process.uptime() * 1000;
}
