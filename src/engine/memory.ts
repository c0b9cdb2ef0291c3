// What the engine remembers from one call to the next. A driver passes it to its dispatcher.
import { AddressCache } from './address/address-cache.ts';
import { RequestIds } from './exchange/ids.ts';
import type { RoundTrips } from './timing/scheduled.ts';
import type { Session } from './usm/channel.ts';
import { AgentProfiles } from './walk/agent-profile.ts';

export class EngineMemory {
  readonly ids: RequestIds = new RequestIds();
  readonly roundTrips: RoundTrips = new Map();
  readonly addresses: AddressCache = new AddressCache();
  readonly profiles: AgentProfiles = new AgentProfiles();
  /** What is known of each SNMPv3 agent, for the calls that have no control block. */
  readonly sessions: Map<string, Session> = new Map();
}
