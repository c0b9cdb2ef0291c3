// Notifications between their v1 and v2 forms (RFC 3584 section 3).
import { parseIpv4 } from './address.ts';
import { PduType, Tag } from './numbers.ts';
import { canonicalOid, toArcs } from './oid.ts';
import { makePdu, type Pdu, type TrapHeader } from './pdu.ts';
import type { Varbind } from './varbind.ts';

const SYS_UP_TIME = '1.3.6.1.2.1.1.3.0';
const SNMP_TRAP_OID = '1.3.6.1.6.3.1.1.4.1.0';
const SNMP_TRAP_ENTERPRISE = '1.3.6.1.6.3.1.1.4.3.0';
const SNMP_TRAP_ADDRESS = '1.3.6.1.6.3.18.1.3.0';
const SNMP_TRAPS = '1.3.6.1.6.3.1.1.5';
const ENTERPRISE_SPECIFIC = 6;

/**
 * A v1 trap's varbinds in v2 form; undefined if its header names no trap. They end with the agent's address and the
 * enterprise. RFC 3584's third addition, snmpTrapCommunity.0, is left out: it would put a secret among the data.
 */
export function trapToV2(header: TrapHeader, payload: readonly Varbind[]): Varbind[] | undefined {
  const { enterprise, agentAddress, generic, specific, timestamp } = header;
  if (generic < 0 || generic > ENTERPRISE_SPECIFIC) return undefined;
  const isSpecific = generic === ENTERPRISE_SPECIFIC;
  const trapOid = canonicalOid(isSpecific ? `${enterprise}.0.${specific >>> 0}` : `${SNMP_TRAPS}.${generic + 1}`);
  if (trapOid === undefined) return undefined;
  const additions: Varbind[] = [{ oid: SNMP_TRAP_ENTERPRISE, type: Tag.Oid, value: enterprise }];
  if (agentAddress.length === 4) {
    additions.unshift({ oid: SNMP_TRAP_ADDRESS, type: Tag.IpAddress, value: agentAddress.join('.') });
  }
  return [
    { oid: SYS_UP_TIME, type: Tag.TimeTicks, value: timestamp },
    { oid: SNMP_TRAP_OID, type: Tag.Oid, value: trapOid },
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

/** What a v2 notification says happened, and when; undefined if it has no snmpTrapOID.0. */
export function trapIdentity(varbinds: readonly Varbind[]): { trapOid: string; uptime: number } | undefined {
  const trapOid = varbinds.find(({ oid, type }) => oid === SNMP_TRAP_OID && type === Tag.Oid)?.value;
  const uptime = varbinds.find(({ oid }) => oid === SYS_UP_TIME)?.value;
  return typeof trapOid === 'string' ? { trapOid, uptime: typeof uptime === 'number' ? uptime : 0 } : undefined;
}

/** A v2 notification as a v1 trap; undefined if v1 cannot express it. */
export function trapToV1(varbinds: readonly Varbind[], sender: string): Pdu | undefined {
  const identity = trapIdentity(varbinds);
  if (!identity || varbinds.some(({ type }) => type === Tag.Counter64)) return undefined;
  const textOf = (name: string): string => String(varbinds.find(({ oid }) => oid === name)?.value);
  const arcs = toArcs(identity.trapOid);
  const last = arcs.pop() as number;
  const isGeneric = arcs.join('.') === SNMP_TRAPS && last >= 1 && last <= ENTERPRISE_SPECIFIC;
  if (arcs.at(-1) === 0) arcs.pop();
  const enterprise = isGeneric
    ? (canonicalOid(textOf(SNMP_TRAP_ENTERPRISE)) ?? SNMP_TRAPS)
    : canonicalOid(arcs.join('.'));
  if (enterprise === undefined) return undefined;
  const trap: TrapHeader = {
    enterprise,
    agentAddress: parseIpv4(textOf(SNMP_TRAP_ADDRESS)) ?? parseIpv4(sender) ?? Buffer.alloc(4),
    generic: isGeneric ? last - 1 : ENTERPRISE_SPECIFIC,
    specific: isGeneric ? 0 : last,
    timestamp: identity.uptime,
  };
  const isInHeader = ({ oid, value }: Varbind): boolean =>
    [SYS_UP_TIME, SNMP_TRAP_OID, SNMP_TRAP_ADDRESS].includes(oid) ||
    (oid === SNMP_TRAP_ENTERPRISE && value === enterprise);
  const payload = varbinds.filter((varbind) => !isInHeader(varbind));
  return { ...makePdu(PduType.TrapV1, payload), trap };
}
