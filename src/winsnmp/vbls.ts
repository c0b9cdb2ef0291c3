// Varbind lists. Positions count from 1.
import { isWhole } from '../common/checks.ts';
import { toArcs } from '../protocol/oid.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { SNMPAPI_INDEX_INVALID, SNMPAPI_NOOP, SNMPAPI_OTHER_ERROR } from './constants.ts';
import { api, fail, find, free, retain, type Vbl } from './state.ts';
import type { Handle, Null, smiOID, smiVALUE } from './structures.ts';
import { descriptor, fill, oidOf, toSmiValue, toVarbind } from './values.ts';

/** A list with these varbinds, which has no handle yet. */
export function newVbl(varbinds: readonly Varbind[]): Vbl {
  return { kind: 'vbl', handle: 0, varbinds: [...varbinds] };
}

function varbindAt({ varbinds }: Vbl, index: number): Varbind {
  return (isWhole(index, 1, varbinds.length) && varbinds[index - 1]) || fail(SNMPAPI_INDEX_INVALID);
}

/** Makes a list with one varbind, or an empty one if `name` is NULL. */
export function SnmpCreateVbl(session: Handle, name?: smiOID | Null, value?: smiVALUE | Null): Handle {
  return api(() => {
    const owner = find('session', session);
    return retain(newVbl(name ? [toVarbind(oidOf(name), value)] : []), owner);
  });
}

/** Copies a list. */
export function SnmpDuplicateVbl(session: Handle, vbl: Handle): Handle {
  return api(() => {
    const owner = find('session', session);
    return retain(newVbl(find('vbl', vbl).varbinds), owner);
  });
}

/** Frees a list. */
export function SnmpFreeVbl(vbl: Handle): number {
  return free('vbl', vbl);
}

/** Counts a list's varbinds. An empty list gives 0, with the last error `SNMPAPI_NOOP`. */
export function SnmpCountVbl(vbl: Handle): number {
  return api(() => find('vbl', vbl).varbinds.length || fail(SNMPAPI_NOOP));
}

/** Fills `name` and `value` with copies of one varbind. */
export function SnmpGetVb(
  vbl: Handle,
  index: number,
  name: Partial<smiOID> | Null,
  value: Partial<smiVALUE> | Null,
): number {
  return api(() => {
    const varbind = varbindAt(find('vbl', vbl), index);
    if (!name && !value) fail(SNMPAPI_NOOP);
    if (name) fill(name, descriptor(toArcs(varbind.oid)), SNMPAPI_OTHER_ERROR);
    if (value) fill(value, toSmiValue(varbind), SNMPAPI_OTHER_ERROR);
  });
}

/** Appends a varbind if `index` is 0, else replaces one, keeping its name if `name` is NULL. Returns its position. */
export function SnmpSetVb(vbl: Handle, index: number, name?: smiOID | Null, value?: smiVALUE | Null): number {
  return api(() => {
    const list = find('vbl', vbl);
    if (index === 0) return list.varbinds.push(toVarbind(oidOf(name), value));
    const { oid } = varbindAt(list, index);
    list.varbinds[index - 1] = toVarbind(name ? oidOf(name) : oid, value);
    return index;
  });
}

/** Removes a varbind; those after it move down. */
export function SnmpDeleteVb(vbl: Handle, index: number): number {
  return api(() => {
    const list = find('vbl', vbl);
    varbindAt(list, index);
    list.varbinds.splice(index - 1, 1);
  });
}
