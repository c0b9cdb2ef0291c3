// The floor under any blocking script: a worker that does nothing but wake its parent.
const flag = new Int32Array(new SharedArrayBuffer(4));
const source =
  "const flag = require('node:worker_threads').workerData; Atomics.store(flag, 0, 1); Atomics.notify(flag, 0)";
new (require('node:worker_threads').Worker)(source, { eval: true, workerData: flag }).unref();
Atomics.wait(flag, 0, 0, 5000);
console.log(`${process.argv[2]}:0`);
