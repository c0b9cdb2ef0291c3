// The values other than STRING in the output of a walk.
import { printedLength } from '../../mib/bits.ts';
import { nearestNode } from '../../mib/definitions.ts';
import { RADIXES } from '../../mib/hint-rules.ts';
import { checkValue } from '../../protocol/check-value.ts';
import { Tag } from '../../protocol/numbers.ts';
import { wrapInOpaque } from '../../protocol/opaque.ts';
import type { Value } from '../../protocol/varbind.ts';
import { recordedHex } from './snmprec.ts';
import { isNumeric, knewHint, type OnDoubt, type WalkNames } from './walk-names.ts';

interface Printed {
  oid: string;
  name: string;
  text: string;
}

const NUMBER_TYPES: ReadonlyMap<string, number> = new Map([
  ['INTEGER', Tag.Integer],
  ['Counter32', Tag.Counter],
  ['Gauge32', Tag.Gauge],
  ['UInteger32', Tag.Gauge],
  ['Unsigned32', Tag.Gauge],
  ['Counter64', Tag.Counter64],
  ['Timeticks', Tag.TimeTicks],
]);

function hexBytes(text: string): Buffer {
  // -OT prints the text beside the hex.
  return recordedHex(text.replace(/ {2}\[.{1,16}\]$/gm, ''));
}

function bitsBytes(text: string): Buffer {
  const bytes = hexBytes(/^(?:[\dA-F]{2}(?:\s+|$))*/.exec(text)?.[0] ?? '');
  return bytes.subarray(0, printedLength(bytes, text.split(/\s+/).length));
}

function numberIn({ oid, name, text }: Printed, type: number, onDoubt: OnDoubt): unknown {
  const node = nearestNode(oid);
  const { hint = '' } = node;
  if (node.type === type && /^[xob]$/.test(hint) && /^-?[\da-f]+(\s|$)/.test(text)) {
    if (isNumeric(name)) onDoubt('The number is read as decimal, but its display hint has another base.');
    else if (knewHint(name, node)) return Number.parseInt(text, RADIXES[hint]);
  }
  // A label or a time has the number in parentheses. A hint such as d-2 only puts a point into it.
  const [, digits] = /^[\w-]*\((-?\d+)\)/.exec(text) ?? /^(-?\d*\.?\d{1,30})(?:\s|$)/.exec(text) ?? [];
  return digits === undefined ? text : BigInt(digits.replace('.', ''));
}

function opaqueBytes(text: string, onDoubt: OnDoubt): Buffer | undefined {
  const [, kind = '', number = ''] = /^(\w+): (\S+)/.exec(text) ?? [];
  if (/\.\d{5}[1-9]$/.test(number)) onDoubt('Net-SNMP rounds to six places, so the number may be inexact.');
  return wrapInOpaque(kind, number);
}

function readValue(printed: Printed, names: WalkNames, onDoubt: OnDoubt): [type: number, value: unknown] {
  const bare = printed.text.trim();
  if (bare === 'NULL') return [Tag.Null, null];
  if (bare === '""') return [Tag.OctetString, ''];
  if (/^\d+$/.test(bare)) {
    if ((nearestNode(printed.oid).type ?? Tag.TimeTicks) !== Tag.TimeTicks)
      onDoubt('The number has no type, so it is served as TimeTicks; walk without -OQ.');
    return [Tag.TimeTicks, Number(bare)];
  }
  const [, label = '', text = ''] = /^([\w -]+):\s*(.*)$/s.exec(bare) ?? [];
  const type = NUMBER_TYPES.get(label);
  if (type) return [type, numberIn({ ...printed, text }, type, onDoubt)];
  if (label === 'OID') return [Tag.Oid, names.oidOf(text, onDoubt)];
  if (label === 'Hex-STRING') return [Tag.OctetString, hexBytes(text)];
  if (label === 'BITS') return [Tag.OctetString, bitsBytes(text)];
  if (label === 'IpAddress') return [Tag.IpAddress, text];
  if (label === 'Network Address') return [Tag.IpAddress, hexBytes(text)];
  if (label === 'OPAQUE') return [Tag.Opaque, hexBytes(text)];
  if (label === 'Opaque') return [Tag.Opaque, opaqueBytes(text, onDoubt)];
  throw new Error('The value has no type that can be served; walk with -On, and no other letter after -O.');
}

/** @throws if the text is no valid value. */
export function typedValue(printed: Printed, names: WalkNames, onDoubt: OnDoubt): { type: number; value: Value } {
  const [type, value] = readValue(printed, names, onDoubt);
  return { type, value: checkValue(printed.oid, type, value) };
}
