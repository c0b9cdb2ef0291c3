// The worker behind the blocking calls: a socket and a resolver, with no SNMP in it. Between orders it sleeps.
import { workerData } from 'node:worker_threads';
import { now } from '../common/clock.ts';
import { toSnmpError } from '../common/error.ts';
import { type Endpoint, endpoint } from '../engine/exchange/endpoint.ts';
import { Alarm } from './alarm.ts';
import { Kind, Mailbox, Turn } from './mailbox.ts';
import { resolveName } from './resolver.ts';
import { ClientSockets } from './udp.ts';

const mailbox: Mailbox = new Mailbox(workerData);
/** Counts orders, so that a late result of an earlier one is recognised. */
let order = 0;
let until = 0;
let peer: Endpoint | undefined;

const sockets: ClientSockets = new ClientSockets((bytes, { address, port }) => {
  alarm.reads++;
  if (mailbox.kind !== Kind.Resolve) report(Kind.Datagram, address, port, bytes);
});

const alarm: Alarm = new Alarm((time) => (time >= until ? report(Kind.Silence) : alarm.ringBy(until)));

function report(kind: number, text?: string, number?: number, data?: Buffer): void {
  mailbox.put(kind, text, number, data);
  mailbox.pass(Turn.Caller);
  takeOrder();
}

function fail(failedOrder: number, thrown: unknown): void {
  const error = toSnmpError(thrown);
  if (failedOrder === order) report(Kind.Failure, error.message, error.rc);
}

function takeOrder(): void {
  mailbox.sleepDuring(Turn.Caller, Number.POSITIVE_INFINITY);
  const current = ++order;
  until = now() + mailbox.wait;
  if (mailbox.kind === Kind.Send) {
    if (peer?.address !== mailbox.text || peer.port !== mailbox.number) peer = endpoint(mailbox.text, mailbox.number);
    sockets.send(mailbox.data(), peer, (error) => error && fail(current, error));
  } else if (mailbox.kind === Kind.Resolve) {
    resolveName(mailbox.text).then(
      (address) => current === order && report(Kind.Address, address),
      (error) => fail(current, error),
    );
  }
  alarm.ringBy(until);
}

// The blocked thread cannot see this worker's 'error' or 'exit' event.
process.on('exit', () => mailbox.pass(Turn.Dead));
// The alarm alone would not keep this thread running.
setInterval(() => {}, 2 ** 30);
sockets.prepare();
mailbox.pass(Turn.Caller);
takeOrder();
