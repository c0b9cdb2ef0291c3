// SNMPv3 requests that outlive an agent's restart: each may follow a new engine ID once, and a new clock once.
import { toBytes } from '../common/checks.ts';
import { now } from '../common/clock.ts';
import { API_RC_NO_DISCOVERY, API_RC_NOT_IN_TIME_WINDOW, API_RC_UNKNOWN_CONTEXT } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { unpad } from '../common/text.ts';
import { PduType, Version } from '../protocol/numbers.ts';
import type { Pdu } from '../protocol/pdu.ts';
import type { Keys } from '../protocol/usm-keys.ts';
import { discover, isEngineId } from './discovery.ts';
import { type Channel, exchange } from './exchange.ts';
import { randomId } from './ids.ts';
import { RemoteEngine, type User } from './remote-engine.ts';
import { reportError } from './reports.ts';
import type { Route } from './route.ts';
import type { Operation } from './steps.ts';
import { type Principal, UsmDialogue } from './usm-dialogue.ts';

/** What calls to one agent share. */
export interface Session {
  /** Discovered by the first request, if it is not known. */
  engine: RemoteEngine | undefined;
  /** Once set, requests that are under way end, and use no key again. */
  closed: boolean;
}

/** The bytes of a context name. A string may be padded. */
export function checkContext(name: unknown): Uint8Array {
  const bytes = Buffer.from(toBytes('The context name', typeof name === 'string' ? unpad(name) : name));
  if (bytes.length > 32)
    throw new SnmpError(API_RC_UNKNOWN_CONTEXT, `The context name has ${bytes.length} bytes; give 32 at most.`);
  return bytes;
}

/** Requests in SNMPv3. */
export class UsmChannel implements Channel, Principal {
  readonly version: number = Version.V3;
  readonly route: Route;
  readonly user: User;
  readonly context: Uint8Array;
  protected readonly session: Session;

  constructor(route: Route, session: Session, user: User, context: Uint8Array) {
    this.route = route;
    this.session = session;
    this.user = user;
    this.context = context;
  }

  keysFor(engine: RemoteEngine): Keys {
    if (!this.session.closed) return engine.keysFor(this.user);
    throw new SnmpError(API_RC_NO_DISCOVERY, 'The control block was freed during the call; await the call first.');
  }

  *request(pdu: Pdu): Operation<Pdu> {
    const { route, session } = this;
    const deadline = now() + route.timeout;
    if (!session.engine) {
      const discovered = yield* discover(route, deadline);
      session.engine ??= discovered;
    }
    const known = session.engine;
    let engine = known;
    let clockFollowed = false;
    for (;;) {
      pdu.requestId = randomId();
      const { message, pdu: answer, authentic } = yield* exchange(route, new UsmDialogue(this, engine), pdu, deadline);
      if (answer.type === PduType.Response) {
        // A new engine replaces the known one only now that it has proved itself.
        if (engine !== known) {
          known.wipe();
          session.engine = engine;
        }
        return answer;
      }
      const error = reportError(answer, route.peer.label);
      if (engine === known && isEngineId(message.engineId) && !known.id.equals(message.engineId)) {
        engine = new RemoteEngine(message);
      } else if (error.rc === API_RC_NOT_IN_TIME_WINDOW && !clockFollowed) {
        clockFollowed = true;
        // Our random msgID under its digest proves the Report fresh, so its clock holds even if it went back.
        if (authentic) engine.setClock(message);
      } else {
        throw error;
      }
    }
  }
}
