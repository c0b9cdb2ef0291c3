// The floor under any blocking call: one ready-made datagram out and one in, between two moves of a shared flag.
const { flag, port, request } = require('node:worker_threads').workerData;
const socket = require('node:dgram').createSocket({
  type: 'udp4',
  lookup: (address, _options, done) => done(null, address, 4),
});

function serve() {
  while (Atomics.load(flag, 0) === 0) Atomics.wait(flag, 0, 0);
  socket.send(request, port, '127.0.0.1');
}

socket.on('message', () => {
  Atomics.store(flag, 0, 0);
  Atomics.notify(flag, 0);
  serve();
});
serve();
