// Notifications between their v1 and v2 forms (RFC 3584 section 3).
import { unpad } from '../common/text.ts';
import { parseIpv4 } from './address.ts';
import { PduType, Tag } from './numbers.ts';
import { canonicalOid, toArcs } from './oid.ts';
import { makePdu, type Pdu, type TrapHeader } from './pdu.ts';
import { NO_OID, type Varbind } from './varbind.ts';

/** What a notification says happened, and when. */
export interface TrapIdentity {
  trapOid: string;
  uptime: number;
}

export const SYS_UP_TIME = '1.3.6.1.2.1.1.3.0';
const SNMP_TRAP_OID = '1.3.6.1.6.3.1.1.4.1.0';
const SNMP_TRAP_ENTERPRISE = '1.3.6.1.6.3.1.1.4.3.0';
const SNMP_TRAP_ADDRESS = '1.3.6.1.6.3.18.1.3.0';
const SNMP_TRAPS = '1.3.6.1.6.3.1.1.5';
const ENTERPRISE_SPECIFIC = 6;

export function genericTrapOid(generic: number): string {
  return `${SNMP_TRAPS}.${generic + 1}`;
}

function trapOidOf({ enterprise, generic, specific }: TrapHeader): string | undefined {
  if (generic < 0 || generic > ENTERPRISE_SPECIFIC) return undefined;
  const isSpecific = generic === ENTERPRISE_SPECIFIC;
  return canonicalOid(isSpecific ? `${enterprise}.0.${specific >>> 0}` : genericTrapOid(generic));
}

/** The two varbinds with which a v2 notification starts. */
export function identityVarbinds({ trapOid, uptime }: TrapIdentity): Varbind[] {
  return [
    { oid: SYS_UP_TIME, type: Tag.TimeTicks, value: uptime },
    { oid: SNMP_TRAP_OID, type: Tag.Oid, value: trapOid },
  ];
}

/** The varbinds of a v2 notification. A sysUpTime.0 in the payload replaces the identity's, and a trap OID is dropped. */
export function notificationVarbinds({ trapOid, uptime }: TrapIdentity, payload: readonly Varbind[]): Varbind[] {
  const given = payload.find(({ oid }) => oid === SYS_UP_TIME)?.value;
  return [
    ...identityVarbinds({ trapOid, uptime: typeof given === 'number' ? given >>> 0 : uptime }),
    ...payload.filter(({ oid }) => oid !== SYS_UP_TIME && oid !== SNMP_TRAP_OID),
  ];
}

/**
 * A v1 trap's varbinds in v2 form; undefined if its header names no trap. They end with the agent's address and the
 * enterprise, which RFC 3584 section 3.1 has a proxy add. The second of a proxy's three additions, snmpTrapCommunity.0,
 * is left out: it would put a secret among the data.
 */
export function trapToV2(header: TrapHeader, payload: readonly Varbind[]): Varbind[] | undefined {
  return trapOidOf(header) === undefined ? undefined : looseTrapToV2(header, payload);
}

/** Like {@link trapToV2}, but a header that names no trap gives the trap OID 0.0. */
export function looseTrapToV2(header: TrapHeader, payload: readonly Varbind[]): Varbind[] {
  const { enterprise, agentAddress, timestamp } = header;
  const additions: Varbind[] = [{ oid: SNMP_TRAP_ENTERPRISE, type: Tag.Oid, value: enterprise }];
  if (agentAddress.length === 4) {
    additions.unshift({ oid: SNMP_TRAP_ADDRESS, type: Tag.IpAddress, value: agentAddress.join('.') });
  }
  return [
    ...identityVarbinds({ trapOid: trapOidOf(header) ?? NO_OID, uptime: timestamp }),
    ...payload,
    ...additions.filter((addition) => !payload.some(({ oid }) => oid === addition.oid)),
  ];
}

/** A PDU as it is, unless it is a v1 trap: that becomes a v2 trap, or undefined if its header names none. */
export function inV2Form(pdu: Pdu): Pdu | undefined {
  if (!pdu.trap) return pdu;
  const varbinds = trapToV2(pdu.trap, pdu.varbinds);
  return varbinds && makePdu(PduType.Trap, varbinds);
}

/** The identity of a v2 notification. Senders drop the `.0` of either name, or give either value another type. */
export function looseTrapIdentity(varbinds: readonly Varbind[]): TrapIdentity {
  const named = (name: string): Varbind['value'] | undefined =>
    (varbinds.find(({ oid }) => oid === name) ?? varbinds.find(({ oid }) => `${oid}.0` === name))?.value;
  const uptime = named(SYS_UP_TIME);
  return {
    trapOid: canonicalOid(unpad(String(named(SNMP_TRAP_OID)))) ?? NO_OID,
    uptime: typeof uptime === 'number' ? uptime >>> 0 : 0,
  };
}

/** The v1 header of a v2 notification. Its enterprise is 0.0 if the trap's OID is too short to hold one. */
export function trapHeaderOf(identity: TrapIdentity, varbinds: readonly Varbind[], sender: string): TrapHeader {
  const textOf = (name: string): string => String(varbinds.find(({ oid }) => oid === name)?.value);
  const arcs = toArcs(identity.trapOid);
  const last = arcs.pop() as number;
  const isGeneric = arcs.join('.') === SNMP_TRAPS && last >= 1 && last <= ENTERPRISE_SPECIFIC;
  if (arcs.at(-1) === 0) arcs.pop();
  return {
    enterprise: isGeneric
      ? (canonicalOid(textOf(SNMP_TRAP_ENTERPRISE)) ?? SNMP_TRAPS)
      : (canonicalOid(arcs.join('.')) ?? NO_OID),
    agentAddress: parseIpv4(textOf(SNMP_TRAP_ADDRESS)) ?? parseIpv4(sender) ?? Buffer.alloc(4),
    generic: isGeneric ? last - 1 : ENTERPRISE_SPECIFIC,
    specific: isGeneric ? 0 : last,
    timestamp: identity.uptime,
  };
}

/**
 * The varbinds of a v2 notification that a v1 header with this enterprise does not stand for. Removing the address and
 * the enterprise is our choice, and no rule of RFC 3584.
 */
export function trapPayload(varbinds: readonly Varbind[], enterprise: string): Varbind[] {
  const isInHeader = ({ oid, value }: Varbind): boolean =>
    [SYS_UP_TIME, SNMP_TRAP_OID, SNMP_TRAP_ADDRESS].includes(oid) ||
    (oid === SNMP_TRAP_ENTERPRISE && value === enterprise);
  return varbinds.filter((varbind) => !isInHeader(varbind));
}

/** A v2 notification as a v1 trap; undefined if v1 cannot express it. */
export function trapToV1(varbinds: readonly Varbind[], sender: string): Pdu | undefined {
  const identity = looseTrapIdentity(varbinds);
  const trap = trapHeaderOf(identity, varbinds, sender);
  const { enterprise } = trap;
  const hasNoEnterprise =
    enterprise === NO_OID && toArcs(identity.trapOid).length < 4 && trap.generic === ENTERPRISE_SPECIFIC;
  if (hasNoEnterprise || varbinds.some(({ type }) => type === Tag.Counter64)) return undefined;
  return { ...makePdu(PduType.TrapV1, trapPayload(varbinds, enterprise)), trap };
}
