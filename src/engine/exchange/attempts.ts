// The state of one exchange: what went out under which id, and what came back. The scheduler decides when.
import { SnmpError } from '../../common/error.ts';
import type { Message } from '../../protocol/message.ts';
import { PduType } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { type Endpoint, endpoint } from '../address/endpoint.ts';
import { type Arrival, type Datagram, isFrom } from '../dispatch/arrival.ts';
import type { Attempt, ExchangeStep, LateAnswerListener, NewId } from '../dispatch/operation.ts';
import type { Stray } from '../dispatch/strays.ts';
import type { Cause } from '../timing/cause.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import type { Fallback, MessageProcessor } from './channel.ts';
import { delayedByUs, notSent, pastDeadline, silence, strayReply, wrongSource } from './failures.ts';
import type { RequestSettings } from './settings.ts';

export class Attempts<T> implements ExchangeStep<T> {
  readonly kind = 'exchange' as const;
  readonly peer: Endpoint;
  readonly limit: TimeLimit;
  readonly isSet: boolean;
  readonly isInform: boolean;
  readonly retries: number | undefined;
  readonly sent: Attempt[] = [];
  /** Whether it timed out while the agent was answering requests that had ended. */
  wasBehindLateAnswers: boolean = false;
  private readonly settings: RequestSettings;
  private readonly processor: MessageProcessor<T>;
  private readonly pdu: Pdu;
  private readonly fallback: Fallback | undefined;
  private lastSize: number = 0;
  private lacksId: boolean = false;
  /** Why a reply under one of our ids was not accepted. */
  private refusal: SnmpError | undefined = undefined;

  constructor(
    settings: RequestSettings,
    processor: MessageProcessor<T>,
    pdu: Pdu,
    limit: TimeLimit,
    fallback: Fallback | undefined,
  ) {
    this.peer = settings.peer;
    this.limit = limit;
    this.isSet = pdu.type === PduType.Set;
    this.isInform = pdu.type === PduType.Inform;
    this.retries = settings.retries;
    this.settings = settings;
    this.processor = processor;
    this.pdu = pdu;
    this.fallback = fallback;
  }

  get onLateAnswer(): LateAnswerListener | undefined {
    return this.settings.onLateAnswer;
  }

  knownResult(): T | undefined {
    return this.processor.knownResult?.();
  }

  nextAttempt(isLast: boolean, newId: NewId): Attempt | undefined {
    const { settings, sent } = this;
    const previous = sent.at(-1);
    if (previous && settings.mayResend?.() === false) throw this.failure('silence', undefined);
    const pdu = (previous && this.fallback?.pduFor(sent.length, isLast)) || this.pdu;
    const id = pdu === previous?.pdu && this.keepsId() ? previous.id : newId(settings.shortIds);
    this.lacksId = id === undefined && !previous;
    // If no short id is free, a retransmission repeats the previous attempt.
    return id === undefined ? previous && { ...previous } : { id, pdu, sentAt: 0, sequence: 0 };
  }

  /**
   * A new id for each attempt tells which one was answered (RFC 3416 section 4.1). But a receiver may know a repeated
   * set or inform by its id, and short ids are scarce.
   */
  private keepsId(): boolean {
    return !this.processor.idPerAttempt && (this.isSet || this.isInform || this.settings.shortIds);
  }

  encode({ id, pdu }: Attempt): Buffer {
    const datagram = this.processor.encodeRequest(pdu, id);
    const { length } = this.sent;
    this.lastSize = datagram.length;
    this.settings.trace?.(
      `Sent ${datagram.length} bytes to ${this.peer.label}${length ? `, attempt ${length + 1}` : ''}`,
      datagram,
    );
    return datagram;
  }

  accept(arrival: Arrival, { pdu }: Attempt): T | undefined {
    this.traceReceived(arrival);
    const isFromPeer = isFrom(arrival, this.peer);
    const result =
      isFromPeer || !this.settings.strictSource
        ? this.processor.validateResponse(arrival.message as Message, pdu, isFromPeer)
        : wrongSource(this.settings, arrival);
    if (result instanceof SnmpError) {
      this.refusal = result;
      return undefined;
    }
    this.fallback?.onReply(pdu);
    return result;
  }

  traceReceived({ bytes, address, port }: Datagram): void {
    this.settings.trace?.(`Received ${bytes.length} bytes from ${endpoint(address, port).label}`, bytes);
  }

  failure(cause: Cause, stray: Stray | undefined): SnmpError {
    const { settings, processor, limit } = this;
    const sends = this.sent.length;
    if (this.refusal) return this.refusal;
    this.wasBehindLateAnswers = stray?.kind === 'late';
    if (this.lacksId)
      return notSent(settings, 'all short request ids may still get an answer; make fewer calls with shortIds');
    // If earlier requests have used most of the deadline, or the agent has answered them, it is not to blame.
    const { deadline, startedAt, endsAt } = limit;
    const hadLittleTime = deadline !== undefined && endsAt - startedAt < deadline.seconds * 500;
    if (limit.isCutByDeadline && (hadLittleTime || processor.hasAnswered)) return pastDeadline(settings, limit, sends);
    if (cause !== 'silence') return delayedByUs(settings, limit, cause, sends);
    if (stray) return strayReply(settings, stray, processor.timeOutAdvice());
    return silence(settings, limit, processor.timeOutAdvice(), this.sent.at(-1)?.pdu ?? this.pdu, this.lastSize);
  }
}
