import { checkKeys } from '../../common/checks.ts';
import { messageOf } from '../../common/error.ts';
import type { Endpoint } from '../../engine/address/endpoint.ts';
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
import { TRAP_TARGET_FIELDS, type TrapTarget } from './options.ts';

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

/** A function that sends a notification in v2 form to every target, in each one's version. */
export async function trapSender(
  targets: readonly TrapTarget[],
  agentAddress: string,
  log: (line: string) => void,
): Promise<(varbinds: Varbind[]) => void> {
  const receivers = await Promise.all(targets.map(receiverOf));
  return (varbinds) => {
    for (const { peer, version, community } of receivers) {
      const logFault = (error: unknown): void => log(`A trap for ${peer.label} was not sent: ${messageOf(error)}`);
      try {
        const pdu =
          version === Version.V1
            ? trapToV1(varbinds, agentAddress)
            : { ...makePdu(PduType.Trap, varbinds), requestId: randomId() };
        if (pdu) sendDatagram(encodeMessage(version, community, pdu), peer, (error) => error && logFault(error));
        else logFault("SNMPv1 cannot carry this trap; give this target the version '2c'.");
      } catch (error) {
        logFault(error);
      }
    }
  };
}
