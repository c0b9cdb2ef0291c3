// A reply for several subtrees must give a row at a time: the successor of each name, then the successor of each of
// those. Some agents go column by column, or leave varbinds out. Read as rows, such a reply would lose cells.
import { Tag } from '../../protocol/numbers.ts';
import { compareOids } from '../../protocol/oid.ts';
import type { Pdu } from '../../protocol/pdu.ts';

/** Whether a reply, read as rows, contradicts itself: a successor is no later, or another name lies in between. */
export function contradictsItself(request: Pdu, { varbinds, damaged }: Pdu): boolean {
  const width = request.varbinds.length;
  const names = varbinds.filter(({ type }, i) => type !== Tag.EndOfMibView && !damaged?.has(i)).map(({ oid }) => oid);
  const sorted = [...new Set(names)].sort(compareOids);
  const successors = new Map(sorted.map((oid, i) => [oid, sorted[i + 1]]));
  return varbinds.some(({ oid, type }, i) => {
    if (damaged?.has(i) || damaged?.has(i - width)) return false;
    const before = (i < width ? request.varbinds[i] : varbinds[i - width])?.oid as string;
    const expected = successors.has(before)
      ? successors.get(before)
      : sorted.find((name) => compareOids(name, before) > 0);
    return expected !== (type === Tag.EndOfMibView ? undefined : oid);
  });
}
