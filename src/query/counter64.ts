// SNMPv1 cannot carry a Counter64.
import type { Operation } from '../engine/dispatch/operation.ts';
import type { Channel } from '../engine/exchange/channel.ts';
import { CommunityChannel } from '../engine/exchange/community.ts';
import { nearestNode } from '../mib/definitions.ts';
import { Tag, Version } from '../protocol/numbers.ts';
import type { Pdu } from '../protocol/pdu.ts';
import { withNoSuchName } from '../protocol/v1.ts';

function isCounter64(oid: string): boolean {
  return nearestNode(oid).type === Tag.Counter64;
}

/** The remedy for asking an agent for this OID in this version, if its MIB type rules that out. */
export function counter64Remedy(version: number, oid: string): string | undefined {
  if (version !== Version.V1 || !isCounter64(oid)) return undefined;
  return `SNMPv1 cannot carry a Counter64 such as ${nearestNode(oid).name}, so use version '2c' (-v2c) or SNMPv3`;
}

/** SNMPv2c for a caller that expects SNMPv1, where a missing value is an error. */
class Counter64Channel extends CommunityChannel {
  override get versionNote(): string {
    return "No version was named, and SNMPv2c was used because SNMPv1 cannot carry a Counter64; for an agent that speaks only SNMPv1, give the version '1' (-v1)";
  }

  override *request(pdu: Pdu): Operation<Pdu> {
    return withNoSuchName(yield* super.request(pdu));
  }
}

/** The channel for a get: one in SNMPv2c if no version was named and the MIB says that it asks for a Counter64. */
export function channelForGet(channel: Channel, { varbinds }: Pdu): Channel {
  if (!(channel instanceof CommunityChannel) || channel.isVersionNamed) return channel;
  if (!varbinds.some(({ oid }) => isCounter64(oid))) return channel;
  return new Counter64Channel(channel.settings, Version.V2c, channel.community);
}
