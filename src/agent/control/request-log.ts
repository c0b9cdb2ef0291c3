// The requests that an agent keeps for a test to look at.
import { ownCopy } from '../../common/bytes.ts';
import { isBytes } from '../../common/checks.ts';
import { Queue } from '../../common/collections.ts';
import { PduType } from '../../protocol/numbers.ts';
import { bulkCounts, type Pdu } from '../../protocol/pdu.ts';
import type { Varbind } from '../../protocol/varbind.ts';

/** A request that reached the agent. It holds no community, user or key. */
export interface AgentRequest {
  version: '1' | '2c' | '3';
  /** `GET_PDU_TYPE`, `GETNEXT_PDU_TYPE`, `GETBULK_PDU_TYPE` or `SET_PDU_TYPE`. */
  pdu_type: number;
  varbinds: Varbind[];
  /** In a GETBULK. */
  non_repeaters?: number;
  /** In a GETBULK. */
  max_repetitions?: number;
}

const MAX_REQUESTS = 10_000;
const MAX_BYTES = 16 << 20;
/** About what a varbind takes in memory, besides its OID and its value. */
const VARBIND_BYTES = 128;

/** A decoded value is a view into its datagram, which also holds the community. */
function detached({ oid, type, value }: Varbind): Varbind {
  return { oid, type, value: isBytes(value) ? ownCopy(value) : value };
}

function sizeOf({ oid, value }: Varbind): number {
  return VARBIND_BYTES + oid.length + (typeof value === 'string' || isBytes(value) ? value.length : 0);
}

/** The latest requests, oldest first. */
export class RequestLog {
  private readonly requests: Queue<AgentRequest> = new Queue();
  private readonly log: (line: string) => void;
  private hasOverflowed: boolean = false;

  constructor(log: (line: string) => void) {
    this.log = log;
  }

  add(version: AgentRequest['version'], pdu: Pdu): void {
    const request: AgentRequest = { version, pdu_type: pdu.type, varbinds: pdu.varbinds.map(detached) };
    if (pdu.type === PduType.GetBulk) {
      const { nonRepeaters, maxRepetitions } = bulkCounts(pdu);
      Object.assign(request, { non_repeaters: nonRepeaters, max_repetitions: maxRepetitions });
    }
    this.requests.push(
      request,
      request.varbinds.reduce((bytes, varbind) => bytes + sizeOf(varbind), 0),
    );
    while (this.requests.size > MAX_REQUESTS || this.requests.weight > MAX_BYTES) {
      if (!this.hasOverflowed)
        this.log('The list of requests is full, so its oldest are dropped; call takeRequests more often.');
      this.hasOverflowed = true;
      this.requests.shift();
    }
  }

  take(): AgentRequest[] {
    this.hasOverflowed = false;
    return Array.from({ length: this.requests.size }, () => this.requests.shift() as AgentRequest);
  }
}
