import type { Socket } from 'node:dgram';
import { checkKeys } from '../../common/checks.ts';
import { messageOf } from '../../common/error.ts';
import { canSendFrom, type Endpoint } from '../../engine/address/endpoint.ts';
import { checkCommunity } from '../../engine/exchange/community.ts';
import { randomId } from '../../engine/exchange/ids.ts';
import { checkRequestSettings, communityVersion } from '../../engine/exchange/settings.ts';
import { type CommunityVersion, encodeMessage } from '../../protocol/message.ts';
import { PduType, Version } from '../../protocol/numbers.ts';
import { makePdu } from '../../protocol/pdu.ts';
import { trapToV1 } from '../../protocol/trap.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { resolveEndpoint } from '../../transport/resolver.ts';
import { sendDatagram } from '../../transport/sockets/client-sockets.ts';
import { sendTo } from '../../transport/sockets/udp.ts';
import { TRAP_TARGET_FIELDS, type TrapTarget } from '../options.ts';

interface Receiver {
  peer: Endpoint;
  version: CommunityVersion;
  community: Uint8Array;
}

async function receiverOf(target: TrapTarget): Promise<Receiver> {
  checkKeys('A trap target', target, TRAP_TARGET_FIELDS);
  const version = communityVersion(target.version ?? '1');
  const community = checkCommunity('A trap community', target.community ?? 'public');
  const { peer } = checkRequestSettings(target.host, 0, { port: 162 });
  return { peer: await resolveEndpoint(peer), version, community };
}

/** A function that sends a notification in v2 form to every target, in each one's version. It takes the agent's socket. */
export async function trapSender(
  targets: readonly TrapTarget[],
  local: Endpoint,
  log: (line: string) => void,
): Promise<(varbinds: Varbind[], socket: Socket) => void> {
  const receivers = await Promise.all(targets.map(receiverOf));
  return (varbinds, socket) => {
    for (const { peer, version, community } of receivers) {
      const logFault = (error: unknown): void => log(`A trap for ${peer.label} was not sent: ${messageOf(error)}`);
      const done = (error?: Error | null): void => void (error && logFault(error));
      // A receiver knows an agent by its source address, so a trap leaves from the agent's socket where it can.
      const send = (bytes: Buffer): void =>
        canSendFrom(local, peer) ? sendTo(socket, bytes, peer, done) : sendDatagram(bytes, peer, done);
      try {
        const pdu =
          version === Version.V1
            ? trapToV1(varbinds, local.address)
            : { ...makePdu(PduType.Trap, varbinds), requestId: randomId() };
        if (pdu) send(encodeMessage(version, community, pdu));
        else logFault("SNMPv1 cannot carry this trap; give this target the version '2c'.");
      } catch (error) {
        logFault(error);
      }
    }
  };
}
