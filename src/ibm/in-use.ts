// Promise calls can overlap. Two that store into one structure would pass one agent's answer off as the other's.
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { SmallMap, SmallSet } from '../common/small-map.ts';
import type { Slot } from './request.ts';
import type { snmppdu } from './structures.ts';

/** What a call stores into. */
export interface Use {
  pdu: snmppdu;
  /** Another PDU may have the same list, or copies of its varbinds, which still share their `val`. */
  slots: readonly Slot[];
  /** A set stores no value, so one PDU may go to many hosts. */
  isSet: boolean;
}

const pdusOfReads: SmallSet<snmppdu> = new SmallSet();
const vals: SmallSet<Slot['val']> = new SmallSet();
/** How many sets are under way with each PDU. */
const setCounts: SmallMap<snmppdu, number> = new SmallMap();

/** Refuses a call that would store into what another call is using. */
export function checkUnused({ pdu, slots, isSet }: Use): void {
  if (pdusOfReads.has(pdu) || (!isSet && setCounts.has(pdu)) || slots.some(({ val }) => vals.has(val)))
    throw new SnmpError(
      API_RC_NOT_OK,
      'The PDU or one of its varbinds is in use by a call that is under way; await that call first, or give each call a PDU of its own.',
    );
}

export function beginUse({ pdu, slots, isSet }: Use): void {
  if (isSet) setCounts.set(pdu, (setCounts.get(pdu) ?? 0) + 1);
  else pdusOfReads.add(pdu);
  for (const { val } of slots) vals.add(val);
}

export function endUse({ pdu, slots, isSet }: Use): void {
  const sets = setCounts.get(pdu) ?? 0;
  if (!isSet) pdusOfReads.delete(pdu);
  else if (sets > 1) setCounts.set(pdu, sets - 1);
  else setCounts.delete(pdu);
  for (const { val } of slots) vals.delete(val);
}
