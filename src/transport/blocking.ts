// Runs an operation while this thread sleeps in Atomics.wait. The operation itself runs here; a worker, started on
// first use, lends it a socket.
import type { Worker } from 'node:worker_threads';
import { now } from '../common/clock.ts';
import { SnmpError } from '../common/error.ts';
import { arrivalOf, type Operation, type Outcome, type Step } from '../engine/steps.ts';
import { Kind, Mailbox, Turn } from './mailbox.ts';
import source from './socket-worker.ts?worker-source';
import { startWorker, workerLost } from './worker.ts';

interface Helper {
  worker: Worker;
  mailbox: Mailbox;
}

/** How many milliseconds past a call's deadline the worker has to report, before it counts as stuck. */
const GRACE = 250;

let helper: Helper | undefined;

function currentHelper(): Helper {
  if (helper && helper.mailbox.turn !== Turn.Dead) return helper;
  const mailbox = new Mailbox();
  const started = { worker: startWorker(source, mailbox.memory), mailbox };
  started.worker.on('exit', () => mailbox.pass(Turn.Dead));
  helper = started;
  return started;
}

function perform(step: Step): Outcome {
  const { worker, mailbox } = currentHelper();
  if (step.kind === 'resolve') mailbox.put(Kind.Resolve, step.name);
  else if (step.datagram) mailbox.put(Kind.Send, step.peer.address, step.peer.port, step.datagram);
  else mailbox.put(Kind.Listen);
  mailbox.until = step.until;
  mailbox.pass(Turn.Worker);

  // Two waits, so that the worker gets its grace even if the whole process was suspended during the first.
  if (!mailbox.sleepDuring(Turn.Worker, step.deadline - now())) mailbox.sleepDuring(Turn.Worker, GRACE);
  if (mailbox.turn !== Turn.Caller) {
    helper = undefined;
    void worker.terminate();
    throw workerLost();
  }
  if (mailbox.kind === Kind.Datagram) return arrivalOf(mailbox.data, mailbox.text, mailbox.number);
  if (mailbox.kind === Kind.Failure) throw new SnmpError(mailbox.number, mailbox.text);
  return mailbox.kind === Kind.Address ? mailbox.text : undefined;
}

/** Runs an operation to its end, and returns or throws as it does. */
export function runBlocking<T>(operation: Operation<T>): T {
  let result = operation.next();
  while (!result.done) {
    let outcome: Outcome;
    try {
      outcome = perform(result.value);
    } catch (error) {
      result = operation.throw(error);
      continue;
    }
    result = operation.next(outcome);
  }
  return result.value;
}
