// The Node process behind a C program. It serves the socket on descriptor 3, and ends when that closes.
import { Socket } from 'node:net';
import { allowLookups } from '../transport/thread-pool.ts';
import { FrameReader, parseRequest, replyFrame } from './frames.ts';
import { serveCall } from './serve-call.ts';

// Calls come one at a time, but a lookup that hangs keeps its thread after its call has ended.
allowLookups(32);

const socket: Socket = new Socket({ fd: 3, readable: true, writable: true });
const frames: FrameReader = new FrameReader();

// Not process.exit: that would wait for a name lookup that hangs, and so outlive the program.
function stop(): void {
  process.kill(process.pid, 'SIGKILL');
}

socket.on('end', stop).on('error', stop);
socket.on('data', async (chunk) => {
  const frame = frames.add(chunk);
  if (frame === undefined) return;
  const request = frame && parseRequest(frame);
  if (request) socket.write(replyFrame(await serveCall(request)));
  else stop();
});
