// Each agent's round-trip time (RTT), learnt across calls as TCP learns it (RFC 6298). An agent that is merely slow
// must not be asked again, because each copy joins its queue and delays the next request.

/** An answer that comes this soon after a retransmission is taken to answer it, so the earlier copies were lost. */
const PROMPT_ANSWER_MS = 100;
const MAX_UNSAMPLED_RTO_MS = 1500;
/** By how much a round trip may exceed its estimate. */
export const RTT_MARGIN = 1.25;

/** What is known of one agent's round trips, in milliseconds. Each figure is 0 until it is known. */
export class RttEstimator {
  srtt: number = 0;
  latest: number = 0;
  /** The retransmission time-out. */
  rto: number = 0;
  private rttvar: number = 0;
  private hasSample: boolean = false;

  /** An estimate that one slow answer does not raise, and one quick answer lowers. */
  get optimistic(): number {
    return Math.min(this.srtt, this.latest);
  }

  /** For the answer to a request that was sent once. */
  addSample(rttMs: number): void {
    this.rttvar = this.hasSample ? 0.75 * this.rttvar + 0.25 * Math.abs(this.srtt - rttMs) : rttMs / 2;
    this.srtt = this.hasSample ? 0.875 * this.srtt + 0.125 * rttMs : rttMs;
    this.latest = rttMs;
    this.hasSample = true;
    this.rto = Math.max(this.srtt + 4 * this.rttvar, Math.max(this.srtt, rttMs) * RTT_MARGIN);
  }

  /**
   * For the answer to one of several copies, which gives no sample (Karn's algorithm). Unless the earlier copies were
   * lost, the agent still has the others to work through, so the RTO allows for them until the next sample.
   */
  backOff(copies: number, sinceFirstMs: number, sinceLastMs: number): void {
    const wasLoss = sinceLastMs <= PROMPT_ANSWER_MS + 2 * this.srtt;
    if (!wasLoss) this.rto = sinceFirstMs * copies * RTT_MARGIN;
    // The next request must get the chance to give a first sample.
    else if (!this.hasSample) this.rto = Math.min(2 * sinceFirstMs, MAX_UNSAMPLED_RTO_MS);
  }
}
