// A network that misbehaves on request, the same way each time, so that a program's error paths can be tried.
import { badOption, checkFlag, isWhole } from '../../common/checks.ts';
import { endpoint } from '../../engine/address/endpoint.ts';
import type { Tracer } from '../../engine/exchange/settings.ts';
import { after } from '../../transport/timers.ts';

/** How an agent misbehaves. */
export interface LossOptions {
  /** The datagrams that never reach it, counted from 1 as they arrive. */
  loseRequests?: readonly number[] | undefined;
  /** The replies that never leave it, counted from 1 as it makes them. Their requests have been carried out. */
  loseReplies?: readonly number[] | undefined;
  /** The seconds for which each reply is held back. */
  delay?: number | undefined;
  /** Hear no datagram and send none, as a device that is switched off. */
  silent?: boolean | undefined;
}

/** Whom a datagram came from. */
interface Peer {
  address: string;
  port: number;
}

export const LOSS_OPTIONS: readonly string[] = ['loseRequests', 'loseReplies', 'delay', 'silent'];

const MAX_DELAY_SECONDS = 3600;
/** Replies past so many that are held back at once are lost. */
const MAX_DELAYED_REPLIES = 4096;

export function checkLossOptions({ loseRequests = [], loseReplies = [], delay = 0, silent }: LossOptions): void {
  checkFlag('silent', silent);
  for (const [name, list] of Object.entries({ loseRequests, loseReplies })) {
    if (!Array.isArray(list) || !list.every((number) => isWhole(number, 1, Number.MAX_SAFE_INTEGER)))
      throw badOption(name, 'a list of whole numbers from 1');
  }
  if (typeof delay !== 'number' || !(delay >= 0 && delay <= MAX_DELAY_SECONDS))
    throw badOption('delay', `seconds from 0 to ${MAX_DELAY_SECONDS}`);
}

/** Loses and delays datagrams between an agent and its socket. */
export class LossAndDelay {
  private readonly options: LossOptions;
  private readonly trace: Tracer | undefined;
  private requests: number = 0;
  private replies: number = 0;
  /** The replies that are held back, each as the function that sends it. */
  private readonly delayed: Set<() => void> = new Set();

  constructor({ loseRequests, loseReplies, delay, silent }: LossOptions, trace: Tracer | undefined) {
    this.options = { loseRequests, loseReplies, delay, silent };
    this.trace = trace;
  }

  get isSilent(): boolean {
    return this.options.silent === true;
  }

  /** Changes the options that are given. */
  configure({ delay = this.options.delay, silent = this.options.silent }: LossOptions): void {
    Object.assign(this.options, { delay, silent });
    if (silent) this.loseDelayed();
  }

  /** Loses the replies that are held back. */
  loseDelayed(): void {
    this.delayed.clear();
  }

  /** Whether a datagram gets through to the agent. */
  admits(datagram: Buffer, from: Peer): boolean {
    const isLost = this.options.loseRequests?.includes(++this.requests) || this.isSilent;
    this.show(isLost ? 'Lost' : 'Received', datagram, 'from', from);
    return !isLost;
  }

  /** Calls `send` for a reply, at once, later or never. */
  sendReply(reply: Buffer, to: Peer, send: () => void): void {
    const { loseReplies, delay = 0 } = this.options;
    const deliver = (): void => {
      this.show('Sent', reply, 'to', to);
      send();
    };
    if (loseReplies?.includes(++this.replies) || this.delayed.size >= MAX_DELAYED_REPLIES) {
      this.show('Lost', reply, 'to', to);
    } else if (delay === 0) {
      deliver();
    } else {
      this.delayed.add(deliver);
      after(delay * 1000, () => this.delayed.delete(deliver) && deliver());
    }
  }

  private show(verb: string, bytes: Buffer, direction: string, { address, port }: Peer): void {
    this.trace?.(`Agent: ${verb} ${bytes.length} bytes ${direction} ${endpoint(address, port).label}`, bytes);
  }
}
