// The worker behind the blocking calls: a socket and a resolver, with no SNMP in it. Between orders it sleeps.
import { workerData } from 'node:worker_threads';
import { now } from '../common/clock.ts';
import type { SnmpError } from '../common/error.ts';
import { resolved } from '../engine/exchange/endpoint.ts';
import { Alarm } from './alarm.ts';
import { ClientSockets } from './client-sockets.ts';
import { Mailbox, type Order, type Result, Turn } from './mailbox.ts';
import { resolveName } from './resolver.ts';

const mailbox: Mailbox<Result, Order> = new Mailbox(workerData);
/** The order that is being carried out, and when it ends in silence. */
let order: Order | undefined;
let until = 0;

const sockets: ClientSockets = new ClientSockets((bytes, { address, port }) => {
  alarm.reads++;
  if (order?.kind !== 'resolve') report(order, { kind: 'datagram', address, port }, bytes);
});

const alarm: Alarm = new Alarm((time) => (time >= until ? report(order, { kind: 'silence' }) : alarm.ringBy(until)));

/** Posts the result of an order, unless that order has already ended, and waits for the next. */
function report(of: Order | undefined, result: Result, datagram?: Buffer): void {
  if (of !== order) return;
  mailbox.post(result, datagram);
  takeOrder();
}

function fail(of: Order, { rc, message }: SnmpError): void {
  report(of, { kind: 'failure', rc, message });
}

function takeOrder(): void {
  mailbox.pass(Turn.Caller);
  mailbox.sleepDuring(Turn.Caller, Number.POSITIVE_INFINITY);
  const taken = mailbox.message();
  order = taken;
  until = now() + taken.wait;
  if (taken.kind === 'send') {
    // This thread has a Buffer pool of its own, which no caller can reach.
    sockets.send(
      Buffer.from(mailbox.datagram()),
      resolved(taken, taken.address),
      (error) => error && fail(taken, error),
    );
  } else if (taken.kind === 'resolve') {
    resolveName(taken.name, taken.needsIpv6).then(
      (address) => report(taken, { kind: 'address', address }),
      (error) => fail(taken, error),
    );
  }
  alarm.ringBy(until);
}

// The blocked thread cannot see this worker's 'error' or 'exit' event.
process.on('exit', () => mailbox.pass(Turn.Dead));
// The alarm alone would not keep this thread running.
setInterval(() => {}, 2 ** 30);
sockets.prepare();
takeOrder();
