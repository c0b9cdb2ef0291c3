// The objects in which an agent tells of itself. They go into the overlay, so they clash with no extension's subtree.
import { isWhole } from '../../common/checks.ts';
import { MAX_BOOTS_OR_TIME } from '../../engine/usm/remote-engine.ts';
import { Tag } from '../../protocol/numbers.ts';
import { SYS_UP_TIME } from '../../protocol/trap.ts';
import type { Row } from '../extensions/rows.ts';
import type { Uptime } from '../microsoft/uptime.ts';
import type { Policy } from '../requests/access.ts';
import { servedBy } from '../requests/read.ts';
import { extensionAt, type MibView, ownerOf } from '../requests/regions.ts';

/** The group snmpEngine of RFC 3411. */
const ENGINE = '1.3.6.1.6.3.10.2.1';

/** The objects of the SNMPv3 engine, if there is one, and as far as no recording or extension has them. */
export function engineRows(view: MibView, policy: Policy): Row[] {
  const engine = policy.usm?.local;
  if (!engine) return [];
  const rows: Row[] = [
    { oid: `${ENGINE}.1.0`, type: Tag.OctetString, value: engine.id },
    { oid: `${ENGINE}.2.0`, type: Tag.Integer, value: engine.boots },
    { oid: `${ENGINE}.3.0`, type: Tag.Integer, value: 0, live: () => engine.time },
    { oid: `${ENGINE}.4.0`, type: Tag.Integer, value: 0, live: () => policy.maxMessageSize },
  ];
  return rows.filter(({ oid }) => !servedBy(extensionAt(view, oid), oid));
}

/** The clocks and the boot count after a restart, as far as the agent serves them, whoever did so until now. */
export function restartedRows(view: MibView, uptime: Uptime): Row[] {
  const served = (oid: string): unknown => servedBy(ownerOf(view, oid), oid)?.value;
  const clocks: Row[] = [
    { oid: SYS_UP_TIME, type: Tag.TimeTicks, value: 0, live: () => uptime.ticks },
    { oid: `${ENGINE}.3.0`, type: Tag.Integer, value: 0, live: () => Math.floor(uptime.ticks / 100) },
  ];
  const rows = clocks.filter(({ oid }) => served(oid) !== undefined);
  const boots = served(`${ENGINE}.2.0`);
  if (isWhole(boots, 0, MAX_BOOTS_OR_TIME - 1))
    rows.push({ oid: `${ENGINE}.2.0`, type: Tag.Integer, value: boots + 1 });
  return rows;
}
