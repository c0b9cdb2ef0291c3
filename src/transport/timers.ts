// Timers that a test framework cannot fake. With setTimeout, one call under fake timers would leave a timer that never
// fires, and a real network does not follow a fake clock anyway. These timers do not keep the process alive.

interface AsyncAtomics {
  waitAsync(cell: Int32Array, index: number, value: number, milliseconds: number): { value: Promise<string> };
}

const neverNotified: Int32Array = new Int32Array(new SharedArrayBuffer(4));

/** Calls `callback` after so many milliseconds. With none, it is called in the next turn of the event loop. */
export function after(milliseconds: number, callback: () => void): void {
  // A wait of 0 would end at once, before any socket is read.
  const { value } = (Atomics as Atomics & AsyncAtomics).waitAsync(neverNotified, 0, 0, Math.max(milliseconds, 0.001));
  void value.then(callback);
}
