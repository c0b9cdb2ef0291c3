// A resolver that never leaves the machine, with names that misbehave on purpose. It is preloaded, and puts itself in
// front of the text of each worker.
const dns = require('node:dns');
const threads = require('node:worker_threads');

threads.Worker = class extends threads.Worker {
  constructor(source, options) {
    super(`'use strict'; require(${JSON.stringify(__filename)}); ${source}`, options);
  }
};

dns.lookup = (name, _options, done) => {
  const answer = (...addresses) =>
    done(
      null,
      addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 })),
    );
  if (name === 'hangs.test') return;
  // This is the agent's address, so a later call that took the late answer for its own would succeed.
  if (name === 'slow.test') setTimeout(answer, 1200, '127.0.0.1');
  else if (name === 'both.test') setImmediate(answer, '::1', '127.0.0.1');
  else if (name === 'zeros.test') setImmediate(answer, '0.0.0.0');
  else if (name === 'crash.test') setImmediate(() => JSON.parse('crash'));
  else if (name === 'stuck.test') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20_000);
  else setImmediate(done, Object.assign(new Error('not found'), { code: 'ENOTFOUND' }));
};
