// Keeps the process alive while a promise call waits. The timer cannot, and a call need not have opened a socket.
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { IS_DENO } from './runtime.ts';

let isKept = false;
let port: MessagePort | undefined;
let interval: NodeJS.Timeout | undefined;

export function keepProcessAlive(isWanted: boolean): void {
  if (isWanted === isKept) return;
  isKept = isWanted;
  if (IS_DENO) {
    // Deno's ports and sockets heed neither ref() nor unref(). Elsewhere a timer might be a fake one.
    if (isWanted) interval = setInterval(() => {}, 2 ** 30);
    else clearInterval(interval);
    return;
  }
  port ??= new MessageChannel().port1;
  if (isWanted) port.ref();
  else port.unref();
}
