// A malformed value is shown as its bytes in hex, which can look like a number, or like no value at all.
import type { Varbind } from '../protocol/varbind.ts';
import { showOid } from './name-style.ts';

const MAX_NAMED = 10;

/** A sentence that names these varbinds, whose type is `API_ASN_UNKNOWN`. */
export function aboutMalformed(varbinds: readonly Varbind[]): string {
  const names = varbinds.slice(0, MAX_NAMED).map(({ oid }) => showOid(oid, {}));
  const more = varbinds.length > MAX_NAMED ? ` and ${varbinds.length - MAX_NAMED} more` : '';
  return `The agent sent a malformed value for ${names.join(', ')}${more}; its raw bytes, if any, stand in its place.`;
}
