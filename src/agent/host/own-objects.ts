// The objects in which an agent tells of itself. They go into the overlay, so they clash with no extension's subtree.
import { Tag } from '../../protocol/numbers.ts';
import type { Policy } from './access.ts';
import { servedBy } from './read.ts';
import { extensionAt, type MibView } from './regions.ts';
import type { Row } from './rows.ts';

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
